import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { csvRecords, HEADER, paper, paperTable, range, stepRows } from './support/fixtures.js';
import { useTrackSetup } from './track-setup.js';

const { ductwave, recover } = useTrackSetup();
const meanError = ({ steps }) => steps.reduce((sum, { error }) => sum + error, 0) / steps.length;

describe('track', () => {
  it("follows the paper's history, better by the filter and better still when smoothed", () => {
    const [lbfgsb, filter, smoothed] = [['--method', 'lbfgsb'], [], ['--smooth']].map((flags) =>
      recover('track', paper.measurements, '--truth', paper.truth, ...flags),
    );
    // Never updating the first profile gives 18.4e-3.
    expect(meanError(lbfgsb)).toBeLessThan(4e-3);
    expect(meanError(filter)).toBeLessThan(meanError(lbfgsb));
    expect(meanError(smoothed)).toBeLessThan(meanError(filter));
    expect(smoothed.steps.map(({ time }) => time)).toEqual(range(0, 40));
    expect(filter.steps[0].sigma).toHaveLength(21);
    expect(lbfgsb.steps[0]).not.toHaveProperty('sigma');
  });

  it('writes profiles that simulate and profile read back', () => {
    const { steps } = recover('track', ductwave.write('m.csv', paperTable(0, 3)), '--out', 'found.csv');
    const read = jsonLines(ductwave.run(['profile', 'found.csv', '--json']).stdout);
    steps.forEach(({ m }, t) => m.forEach((value, i) => expect(read[t].m[i]).toBeCloseTo(value, 3)));
    const fields = ductwave.run(['simulate', paper.scenario, '--profiles', 'found.csv', '--json']);
    expect(jsonLines(fields.stdout)).toHaveLength(33);
  });

  it('gives dates back as they were written', () => {
    const times = ['2025-03-01T00:00:00Z', '2025-03-01T00:10:00Z'];
    const table = ductwave.write('m.csv', HEADER + times.map((time, step) => stepRows(step, time)).join(''));
    expect(recover('track', table).steps.map(({ time }) => time)).toEqual(times);
  });

  it('names a wild receiver by its position', () => {
    const table = ductwave.write('m.csv', paperTable(0, 8).replace(/^7,5000,30,.*$/m, '7,5000,30,900,-900'));
    const { steps, stderr } = recover('track', table);
    expect(steps[7].setAside).toEqual([{ rangeM: 5000, heightM: 30 }]);
    expect(stderr).toContain('30 m high at 5000 m');
    expect(ductwave.run(['track', paper.scenario, table]).stdout).toContain('set aside: 30 m high at 5000 m');
  });

  it('draws a report', () => {
    recover('track', ductwave.write('m.csv', paperTable(0, 3)), '--truth', paper.truth, '--report', 'r.html');
    expect(ductwave.read('r.html')).toContain('<svg');
  });
});

describe('invert', () => {
  it("finds ducts far from the scenario's, each time on its own", () => {
    const both = ductwave.write('m.csv', HEADER + stepRows(15) + stepRows(25));
    const { steps } = recover(
      'invert',
      both,
      '--truth',
      paper.truth,
      '--out',
      'found.csv',
      '--report',
      'r.html',
    );
    for (const { error } of steps) expect(error).toBeLessThan(6e-3);
    expect(recover('invert', ductwave.write('one.csv', paperTable(25, 26))).steps[0].m).toEqual(steps[1].m);
    expect(csvRecords(ductwave.read('found.csv'))).toHaveLength(42);
    expect(ductwave.read('r.html')).toContain('<svg');
  });
});
