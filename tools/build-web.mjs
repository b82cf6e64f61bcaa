// Builds the web page: a folder that needs no server. Browsers load no module from a folder, so its scripts are classic ones.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeLicences } from './licences.mjs';

/** @satisfies {import('esbuild').BuildOptions} */
const inBrowser = {
  bundle: true,
  format: 'iife',
  platform: 'browser',
  target: 'es2023',
  minify: true,
  charset: 'utf8',
  metafile: true,
  alias: { 'fp-ts/lib': 'fp-ts/es6' },
  logLevel: 'warning',
  // The decoders read it only to find workers and files of their own, which they are not asked to use.
  logOverride: { 'empty-import-meta': 'silent' },
};

const PROGRAMS = {
  compute: 'apps/web/src/compute/worker.ts',
  unpack: 'apps/web/src/compute/unpack-worker.ts',
};

/**
 * As a function that the page never calls: apps/web/src/state/workers.ts starts a worker from its source.
 * @param {string} folder
 * @param {string} name
 * @param {string} entry
 */
async function buildProgram(folder, name, entry) {
  const { outputFiles, metafile } = await build({ ...inBrowser, entryPoints: [entry], write: false });
  writeFileSync(
    `${folder}/${name}.js`,
    `(globalThis.ductwavePrograms ??= {}).${name} = function () {\n${outputFiles[0].text}};\n`,
  );
  return { metafile };
}

/** @param {string} folder */
export async function buildWeb(folder) {
  mkdirSync(folder, { recursive: true });
  copyFileSync('apps/web/index.html', `${folder}/index.html`);
  const results = await Promise.all([
    build({
      ...inBrowser,
      entryPoints: { page: 'apps/web/src/main.tsx' },
      outdir: folder,
      loader: { '.yaml': 'text', '.csv': 'text' },
    }),
    ...Object.entries(PROGRAMS).map(([name, entry]) => buildProgram(folder, name, entry)),
  ]);
  writeLicences(`${folder}/licences.txt`, results);
}
