import { describe, expect, it } from 'vitest';
import { bulkProfile } from 'ductwave/atmosphere';
import { range } from './support/fixtures.js';
import { link, reading, totalAt, useLinkSetup } from './link-setup.js';

const { ductwave, run, weather } = useLinkSetup();

describe('readings over the sea', () => {
  it('give profile a duct height on each line, and one row each in its table', () => {
    expect(run('profile', weather(5), '--json').lines.map(({ ductHeightM }) => ductHeightM)).toEqual(
      range(0, 5).map((i) => bulkProfile(reading(i)).ductHeightM),
    );
    expect(run('profile', weather(5)).stdout.trim().split('\n')).toHaveLength(6);
  });

  it('go under a sounding, and are counted by type of duct', () => {
    const sounding = ductwave.write(
      'air.csv',
      'time,height_m,m\n0,0,330\n0,500,389\n0,550,380\n3,0,330\n3,900,436\n',
    );
    const [{ count, ductPercent }] = run(
      'profile',
      weather(4),
      '--under',
      sounding,
      '--statistics',
      '--json',
    ).lines;
    expect([count, ductPercent]).toEqual([
      4,
      { any: 100, evaporation: 100, surface: 0, 'surface-based': 0, elevated: 50 },
    ]);
  });

  it("give simulate each time's duct, waves and gases", () => {
    const { lines } = run('simulate', ductwave.write('link.json', link), '--profiles', weather(4), '--json');
    lines.forEach(({ totalLossDb, marginDb }, i) => {
      expect(totalLossDb).toBeCloseTo(totalAt(i), 6);
      expect(marginDb).toBeCloseTo(145 - totalLossDb, 9);
    });
    expect(lines).toHaveLength(4);
  });
});
