import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { jsonLines, useCommand } from './support/command.js';
import { csvRecords, range, small } from './support/fixtures.js';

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
const series = (groundMs) =>
  ductwave.write(
    'series.csv',
    `time,height_m,m\n${groundMs.map((m, t) => `${t},0,${m}\n${t},30,326\n${t},60,330\n`).join('')}`,
  );
const power = (samples) => samples.reduce((sum, { re, im }) => sum + re * re + im * im, 0);
const minus = (a, b) => a.map(({ re, im }, i) => ({ re: re - b[i].re, im: im - b[i].im }));
const relativeError = (got, want) => Math.sqrt(power(minus(got, want)) / power(want));

describe('simulate', () => {
  it("gives one line for each receiver, in the scenario's order", () => {
    const receivers = [
      { rangeM: 3000, heightsM: [40, 5] },
      { rangeM: 1000, heightsM: [20] },
    ];
    const lines = simulate({ ...small, receivers });
    expect(lines.map(({ rangeM, heightM }) => [rangeM, heightM])).toEqual([
      [3000, 40],
      [3000, 5],
      [1000, 20],
    ]);
  });

  it('prints the same losses in its table', () => {
    const losses = simulate(small).map(({ totalLossDb }) => totalLossDb.toFixed(2));
    const [titles, ...rows] = ductwave.run(['simulate', 's.json']).stdout.trimEnd().split('\n');
    expect(titles).toContain('loss dB');
    expect(rows.map((row) => row.trim().split(/ +/)[2])).toEqual(losses);
  });

  it('solves each profile of a series as it would alone', () => {
    const lines = simulate(small, '--profiles', series([330, 345]));
    const alone = simulate({ ...small, profile: { ...small.profile, m: [345, 326, 330] } });
    expect(lines.map(({ time }) => time)).toEqual([...Array(6).fill(0), ...Array(6).fill(1)]);
    expect(relativeError(lines.slice(6), alone)).toBeLessThan(2e-3);
    expect(relativeError(lines.slice(0, 6), alone)).toBeGreaterThan(0.05);
  });

  it('solves each frequency as it would alone', () => {
    const lines = simulate({ ...small, otherFrequenciesHz: [2e9] }, '--out', 'two.csv');
    expect(lines.slice(6)).toEqual(simulate({ ...small, source: { ...small.source, frequencyHz: 2e9 } }));
    expect(csvRecords(ductwave.read('two.csv')).map((row) => row.frequency_hz)).toEqual(
      lines.map((line) => line.frequencyHz),
    );
  });

  it('adds noise of the stated power, fresh at each time and repeatable by its seed', () => {
    const flags = ['--profiles', series(Array(200).fill(330))];
    const meshed = { ...small, mesh: { dxM: 250, dzM: 1, topM: 120, pade: [3, 4] } };
    const clean = simulate(meshed, ...flags);
    const [noisy, again, other] = ['1', '1', '2'].map((seed) =>
      simulate(meshed, ...flags, '--snr', '20', '--seed', seed),
    );
    // 1200 complex draws give the power to 0.125 dB; this is four standard deviations.
    expect(Math.abs(10 * Math.log10(power(clean) / power(minus(noisy, clean))) - 20)).toBeLessThan(0.5);
    expect(again).toEqual(noisy);
    expect(new Set([...noisy, ...other].map(({ re }) => re)).size).toBe(2400);
    const levelChange = 10 * Math.log10(power([noisy[0]]) / power([clean[0]]));
    expect(clean[0].lossDb - noisy[0].lossDb).toBeCloseTo(levelChange, 9);
  });

  it('writes measurements from which track finds the profiles again', () => {
    const groundMs = range(0, 5).map((t) => 330 + t);
    simulate(small, '--profiles', series(groundMs), '--snr', '50', '--out', 'heard.csv');
    const found = jsonLines(ductwave.run(['track', 's.json', 'heard.csv', '--json']).stdout);
    expect(found.map(({ ducts }) => Math.round(ducts[0].deficit))).toEqual(groundMs.map((m) => m - 326));
    found.forEach(({ m, sigma }, t) => expect(Math.abs(m[0] - groundMs[t])).toBeLessThan(3 * sigma[0]));
  });

  it('writes a coverage grid that agrees with the receivers, as CSV and as .npy', () => {
    const grid = ['--ranges', '1000:3000:1000', '--heights', '5:55:10'];
    const atReceivers = simulate(small, '--coverage', 'grid.csv', '--coverage', 'grid.npy', ...grid);
    const cells = csvRecords(ductwave.read('grid.csv'));
    expect(cells).toHaveLength(18);
    const level = (lossDb) => ({ re: 10 ** (-lossDb / 20), im: 0 });
    const onGrid = cells.slice(12).map((cell) => level(cell.loss_db));
    // A map's mesh is chosen for a relative error of 3%.
    expect(
      relativeError(
        onGrid,
        atReceivers.map(({ lossDb }) => level(lossDb)),
      ),
    ).toBeLessThan(0.03);
    const npy = readFileSync(ductwave.path('grid.npy'));
    expect(npy.toString('latin1', 0, 512)).toMatch(/^\x93NUMPY.*'shape': \(3, 6\)/s);
    expect(npy.readDoubleLE(npy.length - 6 * 8)).toBeCloseTo(cells[17].loss_db, 2);
  });

  it('draws a report', () => {
    simulate(small, '--report', 'report.html');
    expect(ductwave.read('report.html')).toContain('<svg');
  });
});
