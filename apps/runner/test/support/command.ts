import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeEach } from 'vitest';
import { currentBuild } from './build.js';

export const root = fileURLToPath(new URL('../../../..', import.meta.url));

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The built command, and for each test an empty folder to run it in. */
export function useCommand() {
  const bin = join(currentBuild(root), 'ductwave.js');
  const home = mkdtempSync(join(root, 'tmp', 'command-'));
  let cwd = home;

  beforeEach(() => {
    cwd = mkdtempSync(join(home, 'test-'));
  });
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  const path = (name: string) => resolve(cwd, name);
  return {
    bin,
    path,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    /** Writes text as it is and anything else as JSON, and returns the name. */
    write: (name: string, content: unknown) => {
      writeFileSync(path(name), typeof content === 'string' ? content : JSON.stringify(content));
      return name;
    },
    run: (args: string[], input?: string) =>
      spawnSync(process.execPath, [bin, ...args], { cwd, input, encoding: 'utf8', maxBuffer: 1 << 28 }),
    start: (args: string[], nodeOptions: string[] = []) =>
      spawn(process.execPath, [...nodeOptions, bin, ...args], { cwd }),
  };
}
