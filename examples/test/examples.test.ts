import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { expect, it } from 'vitest';
import { root, useCommand } from '../../apps/runner/test/support/command.js';

const ductwave = useCommand();
const read = (path: string) => readFileSync(join(root, path), 'utf8');
const commands = [...read('examples/README.md').matchAll(/\| `npx (.+?)` +\|$/gm)].map(
  ([, command]) => command,
);

function run([program, ...args]: string[]) {
  if (program === 'tsx')
    return spawnSync(process.execPath, ['--import', 'tsx', ...args], { cwd: root, encoding: 'utf8' });
  expect(program).toBe('ductwave');
  symlinkSync(join(root, 'examples'), ductwave.path('examples'));
  return ductwave.run(args);
}

const hasPython = spawnSync('python3', ['--version']).status === 0;

it.for(commands)('runs %s', (command, { skip }) => {
  skip(command.includes('python3') && !hasPython, 'python3 is not installed');
  const { status, stdout, stderr } = run(command.split(' '));
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\d/);
  expect(stdout).not.toMatch(/\b(NaN|undefined|Infinity)\b/);
});

it('lists every script, and uses every scenario', () => {
  const files = readdirSync(join(root, 'examples'), { recursive: true, encoding: 'utf8' })
    .map((path) => `examples/${path.replaceAll(sep, '/')}`)
    .filter((path) => !/\/(test|support)\//.test(path));
  const scripts = files.filter((path) => path.endsWith('.ts'));
  expect(scripts.filter((path) => !commands.some((command) => command.startsWith(`tsx ${path}`)))).toEqual(
    [],
  );
  const usage = [...commands, ...scripts.map(read)].join('\n');
  expect(files.filter((path) => path.endsWith('.yaml') && !usage.includes(basename(path)))).toEqual([]);
});
