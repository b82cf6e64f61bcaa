import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { useCommand } from '../support/command.js';

const ductwave = useCommand();

it('runs Table 1 for both methods, and its statement agrees with its figures', () => {
  const { status, stdout, stderr } = ductwave.run([
    'experiment',
    'paper',
    '--seeds',
    '1',
    '--out',
    'table.csv',
  ]);
  expect(status, stderr).toBe(0);
  const rows = Papa.parse(ductwave.read('table.csv').trim(), { header: true, dynamicTyping: true }).data;
  const [published, lbfgsb, filter] = ['published', 'lbfgsb', 'filter'].map((name) =>
    rows.filter(({ source }) => source === name),
  );
  expect(lbfgsb.map((row) => [row.frequency_hz, row.dx_m, row.dz_m])).toEqual([
    [0.5e9, 50, 1],
    [1e9, 50, 1],
    [3e9, 50, 0.25],
    [5e9, 50, 0.15],
  ]);

  const totalError = (some) => some.reduce((sum, { error }) => sum + error, 0);
  expect(totalError(filter)).toBeLessThan(totalError(lbfgsb));

  const NEVER_UPDATING = 18.4e-3;
  published.forEach(({ error }, i) => {
    for (const row of [lbfgsb[i], filter[i]]) {
      expect(row.error).toBeLessThan(NEVER_UPDATING / 3);
      expect(
        Math.min(row.solve_s, row.gradient_s, row.memory_mb, row.profile_s, row.iterations),
      ).toBeGreaterThan(0);
      expect(stdout).toContain((1e3 * row.error).toFixed(2));
    }
    expect(stdout).toContain(
      `(${+(1e3 * lbfgsb[i].error).toPrecision(3)} against ${+(1e3 * error).toPrecision(3)})`,
    );
  });
});
