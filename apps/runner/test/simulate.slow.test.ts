import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { csvRecords, range, small } from './support/fixtures.js';
import { power, minus, relativeError, useSimulateSetup } from './simulate-setup.js';

const { ductwave, simulate } = useSimulateSetup();
const series = (groundMs) =>
  ductwave.write(
    'series.csv',
    `time,height_m,m\n${groundMs.map((m, t) => `${t},0,${m}\n${t},30,326\n${t},60,330\n`).join('')}`,
  );

describe('simulate', () => {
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

  it('draws a report', () => {
    simulate(small, '--report', 'report.html');
    expect(ductwave.read('report.html')).toContain('<svg');
  });
});
