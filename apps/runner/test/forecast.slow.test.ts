import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { linesOf, MAX_LINE_CHARACTERS } from '../src/forecast/lines.js';
import { jsonLines } from './support/command.js';
import { csvRecords, range, small } from './support/fixtures.js';
import { m, result, asLines, timesOf, useForecastSetup } from './forecast-setup.js';

const { run, write, read, path, forecast } = useForecastSetup();
const draws = range(0, 40).map((i) => ({ m: [m[0] + (i - 20) / 10, m[1], m[2]] }));

describe('forecast', () => {
  it('from what invert prints comes back to the losses that were simulated', () => {
    const simulated = jsonLines(run(['simulate', write('s.json', small), '--json', '--out', 'm.csv']).stdout);
    const { stdout } = run(['invert', 's.json', 'm.csv', '--json']);
    const rows = jsonLines(run(['forecast', 's.json', '-', '--json'], stdout).stdout);
    expect(rows).toHaveLength(6);
    rows.forEach((row, i) => expect(Math.abs(row.totalLossDb - simulated[i].totalLossDb)).toBeLessThan(0.2));
  });

  it('gives the same band in the table, the rows, the map and the page', () => {
    const link = { ...small, budgetDbm: 30, thresholdDbm: -70 };
    const outputs = ['--out', 'o.csv', '--coverage', 'c.csv', '--report', 'p.html'];
    const grid = ['--ranges', '1000:3000:1000', '--heights', '5:55:10'];
    const { stdout, stderr } = forecast(asLines(result(7, { draws })), [...outputs, ...grid], link);
    const [row] = csvRecords(read('o.csv'));
    const cell = csvRecords(read('c.csv')).find((one) => one.range_m === 3000);
    const band = `${row.total_loss_low_db.toFixed(1)} to ${row.total_loss_high_db.toFixed(1)}`;
    expect(stderr).toBe('');
    expect(row.total_loss_high_db).toBeGreaterThan(row.total_loss_low_db);
    expect(row.received_power_low_dbm).toBeCloseTo(30 - row.total_loss_high_db, 9);
    expect(Math.abs(cell.total_loss_high_db - row.total_loss_high_db)).toBeLessThan(0.3);
    expect(stdout).toContain(band);
    expect(read('p.html')).toContain(band);
    expect(read('p.html')).toContain('Chance that the threshold is met');
  });

  it('chooses a time, however it is spelt', () => {
    const results = asLines(
      ...['2024-03-05T12:00:00Z', '2024-03-05T13:00:00Z', '5 Mar 2024 14:00'].map((time) => result(time)),
    );
    expect(timesOf(forecast(results, ['--json', '--time', '2024-03-05 13:00']))).toEqual([
      '2024-03-05T13:00:00Z',
    ]);
    expect(timesOf(forecast(results, ['--json', '--last', '--report', 'p.html']))).toEqual([
      '5 Mar 2024 14:00',
    ]);
    expect(read('p.html')).toContain('The last is 5 Mar 2024 14:00');
  });

  it.each([
    ['', [], 'r.jsonl holds no results'],
    ['time,height_m,m\n', [], 'r.jsonl, line 1: this is not a whole line of JSON'],
    [`\n${asLines(result(1, { m: [1, null, 3] }))}`, [], 'r.jsonl, line 2: m[1]: expected number'],
    [asLines(result(1, { draws: [{ m: [1] }] })), [], 'r.jsonl, line 1: draws[0].m needs a number'],
    [asLines(result(1), result(2, { status: 'failed' })), ['--last'], 'line 2: No profile was fitted'],
    [asLines(result(1, { status: 'failed' })), [], 'no profile was fitted at any step'],
    [asLines(result(1), result(3)), ['--time', '2'], 'Its times run from 1 to 3'],
    [asLines(result(1)), ['--coverage', 'c.npy'], 'must end in .csv'],
    [asLines(result(1)), ['--report', 'r.jsonl'], 'is an input of this run'],
  ])('refuses bad input: %#', (results, args, words) => {
    const { status, stdout, stderr } = forecast(results, [...args, '--out', 'o.csv']);
    expect([status, stdout, existsSync(path('o.csv'))]).toEqual([2, '', false]);
    expect(stderr).toContain(words);
  });

  it('refuses a line that never ends', async () => {
    async function* endless() {
      for (;;) yield Buffer.alloc(1 << 22, 'x');
    }
    await expect(linesOf('pipe', endless()).next()).rejects.toThrow(
      `pipe, line 1: the line is longer than the limit of ${MAX_LINE_CHARACTERS}`,
    );
  });
});
