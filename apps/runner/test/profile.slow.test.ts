import { expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { useProfileSetup } from './profile-setup.js';

const { profile } = useProfileSetup();

it('sums up a fine sounding, unless asked for all', () => {
  const { stdout } = profile();
  expect(stdout.split('\n').length).toBeLessThan(12);
  // Kerr's longest trapped wave is 2.514e-3 × 100 m × √20, or 1.124 m.
  expect(stdout).toMatch(/2000 levels[^]*surface +0\.0 +0\.0 +100\.0 +20\.00 +270 MHz/);
  expect(profile('--all').stdout.split('\n').length).toBeGreaterThan(2900);
});

it('names its doubt about the ground until the elevation is given', () => {
  expect(profile().stderr).toMatch(/800 m above sea level.*--elevation/);
  const { stdout, stderr } = profile('--elevation', '850', '--json');
  expect(stderr).toBe('');
  expect(jsonLines(stdout)).toMatchObject([{ elevationM: 850, mainDucts: [{ topM: 50, deficit: 10 }] }]);
});
