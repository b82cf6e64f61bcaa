// Bundles the suites as the product is bundled, then runs them. A transpiling loader would distort the times.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

mkdirSync('tmp', { recursive: true });
const outdir = mkdtempSync('tmp/bench-');
process.on('exit', () => rmSync(outdir, { recursive: true }));

await build({
  entryPoints: ['apps/bench/src/main.ts', 'apps/bench/src/child.ts'],
  outdir,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});
await import(pathToFileURL(`${outdir}/main.js`).href);
