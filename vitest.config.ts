import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const libs = fileURLToPath(new URL('libs', import.meta.url));

/** Suites that need more than Node, each run by `vitest --mode NAME`: Chromium, and the npm registry. */
const specialSuites = ['browser', 'package'];
const testsEndingIn = (suffix: string): string[] =>
  ['{libs,apps}/*', 'examples', 'tools'].map((project) => `${project}/test/**/*${suffix}`);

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
      ...specialSuites.filter((suite) => suite !== mode).map((suite) => `**/*.${suite}.test.ts`),
    ],
    setupFiles: ['tools/property-settings.ts'],
    // A guard against hangs, not a measure of speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
}));
