import { describe, expect, it } from 'vitest';
import { csvRecords, range } from './support/fixtures.js';
import { source, link, totalAt, useLinkSetup } from './link-setup.js';

const { ductwave, run, weather } = useLinkSetup();

describe('readings over the sea', () => {
  it('give the statistics of those losses, on threads and unchecked as when each is checked', () => {
    const count = 3000;
    const { lines, stderr } = run(
      'simulate',
      ductwave.write('link.json', link),
      '--profiles',
      weather(count),
      '--statistics',
      '--json',
      '--out',
      'all.csv',
    );
    const rows = csvRecords(ductwave.read('all.csv'));
    expect(rows.map(({ time }) => time)).toEqual(range(0, count));
    for (const i of range(0, 12).map((n) => 7 + 271 * n))
      expect(Math.abs(rows[i].total_loss_db - totalAt(i))).toBeLessThan(0.2);
    const [{ exceeded, availablePercent }] = lines;
    const percentOver = (lossDb) =>
      (100 * rows.filter(({ total_loss_db }) => total_loss_db > lossDb).length) / count;
    expect(exceeded.map(({ totalLossDb }) => Math.round(percentOver(totalLossDb)))).toEqual([1, 10, 50, 90]);
    expect(availablePercent).toBeCloseTo(100 - percentOver(145), 9);
    expect(stderr).toBe('');
  });
});

it('costly frequencies, solved on threads, come in order and as each does alone', () => {
  const high = {
    source: { ...source, frequencyHz: 3e9, heightM: 2500 },
    receivers: [{ rangeM: 150e3, heightsM: [30] }],
    profile: 'standard',
  };
  const linesOf = (scenario) => run('simulate', ductwave.write('high.json', scenario), '--json').lines;
  expect(linesOf({ ...high, otherFrequenciesHz: [5e8] })).toEqual([
    ...linesOf(high),
    ...linesOf({ ...high, source: { ...high.source, frequencyHz: 5e8 } }),
  ]);
});

it('an omnidirectional antenna gives two rays at every angle', () => {
  const [heightM, rangeM, heightsM] = [20, 1000, [12, 65, 140, 240]];
  const scenario = {
    source: { frequencyHz: 299_792_458, heightM, pattern: 'omnidirectional' },
    receivers: [{ rangeM, heightsM }],
    profile: { heightsM: [0, 5000], m: [0, 0] },
  };
  run('simulate', ductwave.write('s.json', scenario), '--json').lines.forEach(
    ({ propagationFactorDb }, i) => {
      const [direct, reflected] = [-heightM, heightM].map((image) => Math.hypot(rangeM, heightsM[i] + image));
      const factor =
        2 *
        Math.abs(Math.sin(Math.PI * (reflected - direct))) *
        (rangeM / Math.hypot(rangeM, heightsM[i])) ** 1.5;
      expect(Math.abs(propagationFactorDb - 20 * Math.log10(factor))).toBeLessThan(0.1);
    },
  );
});

it('tables, maps and reports lead with the total, and show where the threshold is met', () => {
  const far = {
    ...link,
    source: { ...source, frequencyHz: 1e9 },
    receivers: [{ rangeM: 120e3, heightsM: [20] }],
  };
  const grid = ['--ranges', '10000:120000:110000', '--heights', '20:20:1'];
  const { stdout } = run(
    'simulate',
    ductwave.write('far.json', far),
    '--coverage',
    'map.csv',
    ...grid,
    '--report',
    'far.html',
  );
  expect(stdout).toMatch(/height m +total loss dB +power dBm +margin dB +mechanism[^]*troposcatter/);
  const [names, near, distant] = ductwave
    .read('map.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const cell = (row, name) => row[names.indexOf(name)];
  expect([near, distant].map((row) => [cell(row, 'mechanism'), cell(row, 'margin_db') > 0])).toEqual([
    ['line-of-sight', true],
    ['troposcatter', false],
  ]);
  expect(Number(cell(distant, 'total_loss_db'))).toBeCloseTo(
    Number(stdout.split('\n')[1].trim().split(/ +/)[2]),
    1,
  );
  expect(ductwave.read('far.html')).toMatch(/Where the threshold is met[^]*Troposcatter alone/);
});

it.each([
  [['simulate', 'link.json', '--statistics'], /Give --profiles too/],
  [['profile', 'weather.csv', '--air-height', '5'], /not an NDBC buoy file/],
])('%j is refused', (args, message) => {
  ductwave.write('link.json', link);
  weather(2);
  expect(ductwave.run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
