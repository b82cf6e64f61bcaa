// What bad-input.test.ts and bad-input.slow.test.ts share.
import { beforeEach, expect } from 'vitest';
import { useCommand } from './support/command.js';
import { small } from './support/fixtures.js';

export const MEASUREMENTS = 'time,range_m,height_m,re,im\n0,3000,5,1,0\n';

export function useBadInputSetup() {
  const ductwave = useCommand();

  beforeEach(() => {
    ductwave.write('s.json', small);
    ductwave.write('m.csv', MEASUREMENTS);
  });

  function expectRefusal(command, reason) {
    const { status, stdout, stderr } = ductwave.run(command.split(' '));
    expect(stderr).toMatch(reason);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([2, '']);
  }
  return { ductwave, expectRefusal };
}
