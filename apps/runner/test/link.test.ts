import { describe, expect, it } from 'vitest';
import { bulkProfile } from 'ductwave/atmosphere';
import { simulate } from 'ductwave/propagation';
import { jsonLines, useCommand } from './support/command.js';
import { csvRecords, range } from './support/fixtures.js';

const ductwave = useCommand();
const run = (...args) => {
  const { status, stdout, stderr } = ductwave.run(args);
  expect(status, stderr).toBe(0);
  return { stdout, stderr, lines: args.includes('--json') ? jsonLines(stdout) : [] };
};

const source = { frequencyHz: 1e10, heightM: 6, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' };
const link = {
  source,
  receivers: [{ rangeM: 40_000, heightsM: [5] }],
  profile: 'standard',
  ground: 'sea',
  budgetDbm: 70,
  thresholdDbm: -75,
};
const reading = (i) => ({
  windMPerS: 7 + 4 * Math.sin(i),
  windHeightM: 10,
  temperatureC: 18.5 + Math.sin(1.7 * i),
  relativeHumidityPercent: 78 + 18 * Math.sin(2.3 * i),
  heightM: 4,
  pressureHPa: 1013,
  seaTemperatureC: 20,
});
const weather = (count) =>
  ductwave.write(
    'weather.csv',
    `time,wind_m_per_s,wind_height_m,temperature_c,relative_humidity_percent,height_m,pressure_hpa,sea_temperature_c\n${range(
      0,
      count,
    )
      .map((i) => [i, ...Object.values(reading(i))].join())
      .join('\n')}\n`,
  );
const totalAt = (i) => {
  const { windMPerS } = reading(i);
  const scene = {
    ...link,
    receivers: [{ rangeM: 40_000, heightM: 5 }],
    profile: bulkProfile(reading(i)).profile,
  };
  return simulate({ ...scene, ground: { material: 'sea', windMPerS }, surfaceWeather: reading(i) }).right
    .samples[0].totalLossDb;
};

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
