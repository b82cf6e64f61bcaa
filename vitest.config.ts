import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const libs = fileURLToPath(new URL('libs', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^ductwave\/([a-z]+)$/, replacement: `${libs}/$1/src/index.ts` },
      { find: /^#internal\/([a-z]+)$/, replacement: `${libs}/$1/src/internal.ts` },
    ],
  },
  test: {
    include: ['{libs,apps}/*/test/**/*.test.ts', 'examples/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
    setupFiles: ['tools/property-settings.ts'],
    // A guard against hangs, not a measure of speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
