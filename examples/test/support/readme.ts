import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../apps/runner/test/support/command.js';

/** A file of examples/. */
export const read = (path: string): string => readFileSync(join(root, 'examples', path), 'utf8');

/** The rows of a table of numbers, without its heading. */
export const csvRows = (path: string): number[][] =>
  read(path)
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));

/** What follows `npx` in each row of the README's table. */
export const commands = [...read('README.md').matchAll(/\| `npx (.+?)` +\|$/gm)].map(
  ([, command]) => command,
);
