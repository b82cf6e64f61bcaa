import { expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { useProfileSetup } from './profile-setup.js';

const { profile } = useProfileSetup();

it('keeps every level and layer in JSON', () => {
  const [{ m, ducts, mainDucts }] = jsonLines(profile('--json').stdout);
  expect([m.length, ducts.length]).toEqual([2000, 985]);
  expect(mainDucts).toEqual([ducts[0]]);
  expect(ducts[0].lowestTrappedHz / 1e6).toBeCloseTo(299.792 / (0.25142 * Math.sqrt(20)), 1);
});

it('takes a map of the columns', () => {
  const [{ heightsM }] = jsonLines(profile('--column', 'altitude_m=height_ft', '--json').stdout);
  expect(heightsM[0]).toBe(243.84);
});
