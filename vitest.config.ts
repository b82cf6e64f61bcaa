import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const libs = fileURLToPath(new URL('libs', import.meta.url));

/** Each is run by `vitest --mode NAME`: the long cases, and those that need Chromium or the npm registry. */
const specialSuites = ['slow', 'browser', 'package'];
const testsEndingIn = (suffix: string): string[] =>
  ['{libs,apps}/*', 'examples', 'tools', 'docs'].map((project) => `${project}/test/**/*${suffix}`);

/** A file that is named on the command line needs no mode. */
const isNamed = (suite: string): boolean => process.argv.some((arg) => arg.endsWith(`.${suite}.test.ts`));

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^ductwave\/([a-z]+)$/, replacement: `${libs}/$1/src/index.ts` },
      { find: /^#internal\/([a-z]+)$/, replacement: `${libs}/$1/src/internal.ts` },
    ],
  },
  test: {
    include: testsEndingIn(specialSuites.includes(mode) ? `.${mode}.test.ts` : '.test.ts'),
    exclude: [
      ...configDefaults.exclude,
      ...specialSuites
        .filter((suite) => suite !== mode && !isNamed(suite))
        .map((suite) => `**/*.${suite}.test.ts`),
    ],
    // A worker loads and compiles the libraries once for all its files. So a test must undo what it mocks.
    isolate: false,
    // Each project is a run of its own, and would translate the same libraries again.
    experimental: { fsModuleCache: true },
    setupFiles: ['tools/property-settings.ts'],
    // A guard against hangs, not a measure of speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
}));
