import js from '@eslint/js';
import ts from 'typescript-eslint';

/** Each library may import only those before it. */
const layers = [
  'algebra',
  'symbolic',
  'kernel',
  'autodiff',
  'tridiagonal',
  'plain',
  'optimize',
  'atmosphere',
  'propagation',
  'inversion',
  'formats',
  'report',
  'testing',
];

/** @type {import('eslint').Linter.Config[]} */
const importDirection = layers.map((layer, index) => ({
  files: [`libs/${layer}/src/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(ductwave|#internal)/(${layers.slice(index).join('|')})$`,
            message: `${layer} may import only the libraries before it in eslint.config.mjs.`,
          },
          {
            regex: `\\.\\./((${layers.join('|')})/src|libs|apps|tools)/`,
            message: 'Import another library as ductwave/NAME.',
          },
          { regex: '^node:', message: 'Libraries also run in browsers: effects belong in apps/.' },
        ],
      },
    ],
    'no-restricted-globals': ['error', 'process', 'console', 'performance', 'Buffer'],
  },
}));

export default ts.config(
  { ignores: ['dist', 'tmp', '.nx', 'bench-results'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{libs,apps}/*/src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  importDirection,
);
