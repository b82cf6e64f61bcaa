import { describe, expect, it } from 'vitest';
import { csvRecords, small } from './support/fixtures.js';
import { link, ship, useReadingsSetup } from './readings-setup.js';

const { ductwave, simulate } = useReadingsSetup();

describe('simulate --readings', () => {
  it('adds noise of the stated size, which the seed chooses', () => {
    const run = { ...link, receivers: [{ rangeM: { fromM: 1000, toM: 2995, stepM: 5 }, heightsM: [10] }] };
    const noisy = (seed: string) => simulate(run, '--readings', 'power', '--noise-db', '2', '--seed', seed);
    const { lines, csv } = noisy('1');
    const variance =
      lines.reduce((sum, { readingDb, powerDbm }) => sum + (readingDb - powerDbm) ** 2, 0) / 400;
    // Four standard errors of 400 draws.
    expect(Math.abs(Math.sqrt(variance) - 2)).toBeLessThan(0.29);
    expect(csvRecords(csv).map((row) => row.power_dbm)).toEqual(lines.map(({ readingDb }) => readingDb));
    expect([noisy('1').csv === csv, noisy('2').csv === csv]).toEqual([true, false]);
  });

  it.each([
    [
      'time,range_km,height_m\n0,2,5\n0,1,9\n1,2,5\n1,,5\n',
      [
        [1000, 9],
        [2000, 5],
      ],
    ],
    [
      'range_m\n2000\n1000\n',
      [
        [1000, 1],
        [2000, 1],
      ],
    ],
  ])('takes the places of %j', (table, places) => {
    const { lines } = simulate(ship, '--at', ductwave.write('at.csv', table));
    expect(lines.map(({ rangeM, heightM }) => [rangeM, heightM])).toEqual(places);
  });
});

it.each([
  [link, 'simulate s.json --readings loss --snr 20', /give --noise-db/],
  [link, 'simulate s.json --noise-db 1', /--readings power, loss or clutter/],
  [small, 'simulate s.json --readings power', /needs budgetDbm/],
  [ship, 'simulate s.json', /--at FILE.*fromM/],
  [link, 'track s.json - --window 60', /from-measurements/],
  [ship, 'invert s.json - --window 0', /above 0/],
  [link, 'track s.json - --wind-height 4', /--weather/],
  [link, 'invert s.json - --draws 0', /1 to 1000/],
])('refuses what has no sense (%#)', (scenario, command, cause) => {
  ductwave.write('s.json', scenario);
  const { status, stderr } = ductwave.run(command.split(' '), '');
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
});
