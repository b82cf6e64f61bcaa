import { readdirSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../../apps/runner/test/support/command.js';
import { checks } from './checks/index.js';
import { commands, read } from './support/readme.js';
import { testExamples } from './support/run.js';

testExamples('quick');

it('has a check for each row of the README, and for nothing else', () => {
  const rows = read('README.md')
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .slice(2);
  expect(commands).toHaveLength(rows.length);
  expect(Object.keys(checks).toSorted()).toEqual(commands.toSorted());
});

it('lists every script, and uses every scenario', () => {
  const files = readdirSync(join(root, 'examples'), { recursive: true, encoding: 'utf8' })
    .map((path) => `examples/${path.replaceAll(sep, '/')}`)
    .filter((path) => !/\/(test|support)\//.test(path));
  const scripts = files.filter((path) => path.endsWith('.ts'));
  expect(scripts.filter((path) => !commands.some((command) => command.startsWith(`tsx ${path}`)))).toEqual(
    [],
  );
  const usage = [...commands, ...scripts.map((path) => read(relative('examples', path)))].join('\n');
  expect(files.filter((path) => path.endsWith('.yaml') && !usage.includes(basename(path)))).toEqual([]);
});
