import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root, useCommand } from '../../../apps/runner/test/support/command.js';
import { checks } from '../checks/index.js';
import { commands } from './readme.js';

const hasPython = spawnSync('python3', ['--version']).status === 0;

/** Runs the quick or the slow examples as the README gives them, and checks what each prints. */
export function testExamples(speed: 'quick' | 'slow'): void {
  const ductwave = useCommand();

  function run([program, ...args]: string[]) {
    if (program === 'tsx')
      return spawnSync(process.execPath, ['--import', 'tsx', ...args], { cwd: root, encoding: 'utf8' });
    expect(program).toBe('ductwave');
    symlinkSync(join(root, 'examples'), ductwave.path('examples'));
    return ductwave.run(args);
  }

  const chosen = commands.filter((command) => (checks[command]?.isSlow ? 'slow' : 'quick') === speed);
  it.for(chosen)('runs %s', async (command, { skip }) => {
    expect(checks[command], 'Add a check of its results to examples/test/checks.').toBeDefined();
    skip(command.includes('python3') && !hasPython, 'python3 is not installed');
    const { status, stdout, stderr } = run(command.split(' '));
    expect(status, stderr).toBe(0);
    expect(stdout).toMatch(/\d/);
    expect(stdout).not.toMatch(/\b(NaN|undefined|Infinity)\b/);
    await checks[command].verify(stdout, stderr);
  });
}
