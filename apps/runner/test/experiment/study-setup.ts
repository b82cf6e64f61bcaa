// What study.test.ts and study.slow.test.ts share.
import { expect } from 'vitest';
import { useCommand } from '../support/command.js';

export function useStudySetup() {
  const ductwave = useCommand();

  function run(content, ...flags) {
    const { status, stdout, stderr } = ductwave.run([
      'experiment',
      ductwave.write('study.json', content),
      ...flags,
    ]);
    expect(status, stderr).toBe(0);
    return { stdout, stderr };
  }
  return { ductwave, run };
}
