// Bundles the libraries and the command into dist/, and writes the scenario's JSON Schema and the libraries' types.
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const { values: options } = parseArgs({
  options: { out: { type: 'string', default: 'dist' }, 'skip-types': { type: 'boolean', default: false } },
});

rmSync(options.out, { recursive: true, force: true });

await build({
  entryPoints: {
    ...Object.fromEntries(readdirSync('libs').map((name) => [name, `libs/${name}/src/index.ts`])),
    ductwave: 'apps/runner/src/main.ts',
  },
  outdir: options.out,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});

const { scenarioJsonSchema } = await import(pathToFileURL(`${options.out}/formats.js`));
writeFileSync(`${options.out}/scenario.schema.json`, `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);

if (!options['skip-types']) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(
    process.execPath,
    [tsc, '-p', 'tools/tsconfig.types.json', '--outDir', `${options.out}/types`],
    {
      stdio: 'inherit',
    },
  );
}
