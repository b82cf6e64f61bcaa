import { expect, it } from 'vitest';
import { jsonLines, useCommand } from './support/command.js';

const ductwave = useCommand();

/** A level every 5 m, with noise, and a layer from 0 to 100 m in which M falls by 20. */
const FINE = Array.from({ length: 2000 }, (_, i) => {
  const heightM = 5 * i;
  const m = 350 + 0.118 * heightM - 0.318 * Math.min(heightM, 100) + (i > 30 ? 0.4 * (-1) ** i : 0);
  return `${800 + heightM},${m.toFixed(2)}`;
});
const profile = (...flags: string[]) =>
  ductwave.run(['profile', ductwave.write('fine.csv', ['altitude_m,m', ...FINE].join('\n')), ...flags]);

it('sums up a fine sounding, unless asked for all', () => {
  const { stdout } = profile();
  expect(stdout.split('\n').length).toBeLessThan(12);
  // Kerr's longest trapped wave is 2.514e-3 × 100 m × √20, or 1.124 m.
  expect(stdout).toMatch(/2000 levels[^]*surface +0\.0 +0\.0 +100\.0 +20\.00 +270 MHz/);
  expect(profile('--all').stdout.split('\n').length).toBeGreaterThan(2900);
});

it('keeps every level and layer in JSON', () => {
  const [{ m, ducts, mainDucts }] = jsonLines(profile('--json').stdout);
  expect([m.length, ducts.length]).toEqual([2000, 985]);
  expect(mainDucts).toEqual([ducts[0]]);
  expect(ducts[0].lowestTrappedHz / 1e6).toBeCloseTo(299.792 / (0.25142 * Math.sqrt(20)), 1);
});

it('names its doubt about the ground until the elevation is given', () => {
  expect(profile().stderr).toMatch(/800 m above sea level.*--elevation/);
  const { stdout, stderr } = profile('--elevation', '850', '--json');
  expect(stderr).toBe('');
  expect(jsonLines(stdout)).toMatchObject([{ elevationM: 850, mainDucts: [{ topM: 50, deficit: 10 }] }]);
});

it('takes a map of the columns', () => {
  const [{ heightsM }] = jsonLines(profile('--column', 'altitude_m=height_ft', '--json').stdout);
  expect(heightsM[0]).toBe(243.84);
});
