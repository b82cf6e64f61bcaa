import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { currentBuild } from './support/build.js';

/** Copies one source, and notes that it ran. */
const BUILD = `
import { appendFileSync, copyFileSync } from 'node:fs';
appendFileSync('runs', '+');
copyFileSync('libs/a/src/index.ts', process.argv.at(-1) + '/built');
`;

describe("the tests' shared build", () => {
  let root: string;
  const write = (path: string, text = '') => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  const built = () => readFileSync(join(currentBuild(root), 'built'), 'utf8');

  beforeEach(() => {
    root = mkdtempSync(join(tmpdir(), 'ductwave-build-'));
    for (const path of ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.base.json'])
      write(path, '{}');
    for (const path of ['apps/b/src/main.ts', 'examples/c.yaml']) write(path);
    write('tools/build.mjs', BUILD);
    write('libs/a/src/index.ts', 'old');
  });
  afterEach(() => rmSync(root, { recursive: true }));

  it('is made again when a source changes, and not when a test does', () => {
    expect(built()).toBe('old');
    write('libs/a/test/a.test.ts');
    expect(built()).toBe('old');
    write('libs/a/src/index.ts', 'new');
    expect(built()).toBe('new');
    expect(readFileSync(join(root, 'runs'), 'utf8')).toBe('++');
  });

  it('is not kept when it fails', () => {
    write('tools/build.mjs', `${BUILD} process.exit(1);`);
    expect(built).toThrow(/Command failed/);
    expect(built).toThrow(/Command failed/);
  });

  it('is removed only when long unused', () => {
    const first = currentBuild(root);
    write('libs/a/src/index.ts', 'new');
    currentBuild(root);
    expect(existsSync(first)).toBe(true);
    utimesSync(first, 0, 0);
    currentBuild(root);
    expect(existsSync(first)).toBe(false);
  });
});
