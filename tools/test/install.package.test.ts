import { execFile, spawn } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { served } from '../../apps/runner/test/support/served.js';
import { FLIGHT_VARIABLES, netcdf4, zip } from '../../libs/formats/test/binary-files.js';
import { launchChromium } from './support/chromium.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const libraries = readdirSync(join(root, 'libs'));
const scratch = mkdtempSync(join(tmpdir(), 'ductwave-package-'));
const source = join(scratch, 'source');

async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, maxBuffer: 1 << 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** On Windows npm is a batch file, which only a shell can start. `npm run` says where its script is. */
const npm = (cwd, ...args) =>
  process.env.npm_execpath
    ? run(cwd, process.execPath, process.env.npm_execpath, ...args)
    : run(cwd, 'npm', ...args);

// A repository of the working tree's files, so that uncommitted changes are tested and dist/ is left alone.
beforeAll(async () => {
  const files = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(join(root, name)))) {
    cpSync(join(root, file), join(source, file));
  }
  await run(source, 'git', 'init');
  await run(source, 'git', 'add', '.');
  await run(
    source,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--no-gpg-sign',
    '-m',
    'Test',
  );
});

afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

async function tarball() {
  symlinkSync(join(root, 'node_modules'), join(source, 'node_modules'), 'junction');
  await npm(source, 'pack', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz'))!,
  );
}

describe.each([
  { from: 'npm pack', locate: tarball, studyFlags: [] },
  { from: 'a git URL', locate: async () => `git+${pathToFileURL(source)}`, studyFlags: ['--seeds', '1'] },
])('installed from $from', ({ from, locate, studyFlags }) => {
  const project = join(scratch, `project from ${from}`);
  const ductwave = (...args) => npm(project, 'exec', '--no', '--', 'ductwave', ...args);
  const evaluate = async (code) =>
    JSON.parse(await run(project, process.execPath, '--input-type=module', '-e', code));

  beforeAll(async () => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
    await npm(project, 'install', '--prefer-offline', '--no-audit', await locate());
  });

  it("runs the paper's experiment", async () => {
    await ductwave('experiment', 'paper', '--report', 'report.html', ...studyFlags);
    expect(readFileSync(join(project, 'report.html'), 'utf8')).toContain('<svg');
  });

  it('tracks the bundled example', async () => {
    const files = ['scenario.yaml', 'measurements.csv'].map(
      (name) => `node_modules/ductwave/examples/paper/${name}`,
    );
    expect((await ductwave('track', ...files, '--json')).trim().split('\n')).toHaveLength(40);
  });

  it('loads its decoders when a file needs them', async () => {
    writeFileSync(join(project, 'air.zip'), await zip({ 'air.nc': await netcdf4(FLIGHT_VARIABLES) }));
    expect(JSON.parse(await ductwave('profile', 'air.zip', '--json')).heightsM).toHaveLength(5);
  });

  it('serves the page, which draws a map and a live run', async () => {
    const home = join(project, 'node_modules/ductwave');
    const start = (args) =>
      spawn(process.execPath, [join(home, 'dist/ductwave.js'), ...args], {
        cwd: join(home, 'examples/paper'),
      });
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    for (const [args, words] of [
      [['serve'], 'Up to date.'],
      [['track', 'scenario.yaml', 'measurements.csv', '--serve'], 'Step 40 of 40'],
    ]) {
      const page = await browser.newPage();
      await page.goto((await served({ start }, args)).url);
      await page.getByText(words).waitFor({ timeout: 120_000 });
      expect(await page.getByRole('img', { name: /^(Path loss|Profile at)/ }).count()).toBeGreaterThan(0);
    }
  });

  it('ships the JSON Schema', async () => {
    const url = await evaluate(
      `console.log(JSON.stringify(import.meta.resolve('ductwave/scenario.schema.json')))`,
    );
    expect(JSON.parse(readFileSync(new URL(url), 'utf8')).properties).toHaveProperty('receivers');
  });

  it('imports every library, with a type for each of its exports', async () => {
    for (const library of libraries) {
      const names = await evaluate(
        `console.log(JSON.stringify(Object.keys(await import('ductwave/${library}'))))`,
      );
      expect(names).not.toEqual([]);
      // Only a value of type `any` could be assigned to a symbol.
      const uses = names.map(
        (name) => `library.${name};\n// @ts-expect-error\nlibrary.${name} satisfies symbol;\n`,
      );
      writeFileSync(
        join(project, `${library}.ts`),
        `import * as library from 'ductwave/${library}';\n${uses.join('')}`,
      );
    }
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const files = libraries.map((library) => `${library}.ts`);
    expect(
      await run(project, process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', ...files),
    ).toBe('');
  });
});
