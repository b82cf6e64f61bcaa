// What readings.test.ts and readings.slow.test.ts share.
import { expect } from 'vitest';
import { jsonLines, useCommand } from './support/command.js';
import { small } from './support/fixtures.js';

export const link = { ...small, budgetDbm: 30 };
export const ship = { ...link, receivers: 'from-measurements' };

export function useReadingsSetup() {
  const ductwave = useCommand();

  function simulate(scenario: object, ...options: string[]) {
    const { status, stdout, stderr } = ductwave.run([
      'simulate',
      ductwave.write('s.json', scenario),
      '--json',
      '--out',
      'out.csv',
      ...options,
    ]);
    expect(status, stderr).toBe(0);
    return { lines: jsonLines(stdout), csv: ductwave.read('out.csv') };
  }
  return { ductwave, simulate };
}
