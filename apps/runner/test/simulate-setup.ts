// What simulate.test.ts and simulate.slow.test.ts share.
import { expect } from 'vitest';
import { jsonLines, useCommand } from './support/command.js';

export const power = (samples) => samples.reduce((sum, { re, im }) => sum + re * re + im * im, 0);
export const minus = (a, b) => a.map(({ re, im }, i) => ({ re: re - b[i].re, im: im - b[i].im }));
export const relativeError = (got, want) => Math.sqrt(power(minus(got, want)) / power(want));

export function useSimulateSetup() {
  const ductwave = useCommand();
  const simulate = (scenario, ...flags) => {
    const { status, stdout, stderr } = ductwave.run([
      'simulate',
      ductwave.write('s.json', scenario),
      '--json',
      ...flags,
    ]);
    expect(status, stderr).toBe(0);
    return jsonLines(stdout);
  };
  return { ductwave, simulate };
}
