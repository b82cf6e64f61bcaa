// Builds dist/: the libraries and their types, the command, the web page, and the scenario's JSON Schema.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { buildWeb } from './build-web.mjs';
import { writeLicences } from './licences.mjs';

const { values: options } = parseArgs({
  options: { out: { type: 'string', default: 'dist' }, 'skip-types': { type: 'boolean', default: false } },
});

/** Loading these from node_modules, file by file, would be most of the command's start-up. */
const INLINED = ['commander', 'fp-ts', 'luxon', 'papaparse', 'watr', 'yaml', 'zod'];

/** @satisfies {import('esbuild').BuildOptions} */
const common = {
  outdir: options.out,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};

/** Windows and macOS leave files of their own in a folder. */
const libraries = readdirSync('libs').filter((name) => existsSync(`libs/${name}/src/index.ts`));

const buildLibraries = () =>
  build({
    ...common,
    entryPoints: Object.fromEntries(libraries.map((name) => [name, `libs/${name}/src/index.ts`])),
    packages: 'external',
  });

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** @satisfies {import('esbuild').BuildOptions} */
const command = {
  ...common,
  external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
  // As CommonJS, all of a module's exports would be copied again for each file that imports it.
  alias: { 'fp-ts/lib': 'fp-ts/es6' },
  // Every character is scanned at start-up. Names stay, for traces.
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  // The inlined CommonJS packages require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};

const buildCommand = () =>
  build({
    ...command,
    entryPoints: {
      ductwave: 'apps/runner/src/main.ts',
      'experiment-worker': 'apps/runner/src/experiment/worker.ts',
      'simulate-worker': 'apps/runner/src/simulate/worker.ts',
    },
    chunkNames: 'command-[name]-[hash]',
  });

/** By themselves, or the command would be cut into more chunks to share them, and start later. */
const buildHelpers = () =>
  build({
    ...command,
    splitting: false,
    entryPoints: {
      'unpack-process': 'apps/runner/src/io/unpack-process.ts',
      'serve-worker': 'apps/runner/src/serve/worker.ts',
    },
  });

async function writeSchema() {
  const { scenarioJsonSchema } = await import(pathToFileURL(`${options.out}/formats.js`).href);
  writeFileSync(`${options.out}/scenario.schema.json`, `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`);
}

function writeTypes() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const args = [tsc, '-p', 'tools/tsconfig.types.json', '--outDir', `${options.out}/types`];
  execFileSync(process.execPath, args, { stdio: 'inherit' });
}

// On Windows a virus scanner may hold a file for a moment.
rmSync(options.out, { recursive: true, force: true, maxRetries: 5 });
const [bundled] = await Promise.all([
  buildCommand(),
  buildHelpers(),
  buildLibraries(),
  buildWeb(`${options.out}/web`),
]);
writeLicences(`${options.out}/command-licences.txt`, [bundled]);
await writeSchema();
if (!options['skip-types']) writeTypes();
