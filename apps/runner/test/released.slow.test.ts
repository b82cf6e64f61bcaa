// Files that release 0.1.0 wrote, after 20 of the paper's 40 steps.
import { describe, expect, it } from 'vitest';
import { jsonLines } from './support/command.js';
import { csvRecords, paper, range } from './support/fixtures.js';
import { useReleasedSetup } from './released-setup.js';

const { ductwave } = useReleasedSetup();
const track = (...flags: string[]) => {
  const { status, stdout, stderr } = ductwave.run([
    'track',
    'scenario.yaml',
    'measurements.csv',
    '--truth',
    paper.truth,
    '--json',
    ...flags,
  ]);
  expect(status, stderr).toBe(0);
  return jsonLines(stdout);
};
const meanError = (lines) => lines.reduce((sum, { error }) => sum + error, 0) / lines.length;

function expectAsGoodAs(resumed, unbroken) {
  expect(resumed.map(({ time, status }) => [time, status])).toEqual(unbroken.map(({ time }) => [time, 'ok']));
  expect(resumed.flatMap(({ warnings }) => warnings)).toEqual([]);
  expect(meanError(resumed)).toBeLessThan(1.2 * meanError(unbroken));
}

describe('the files of release 0.1.0', () => {
  it('resume the filter, and its table grows from where it was', () => {
    const table = ductwave.read('filter.csv');
    expectAsGoodAs(track('--state', 'filter.json', '--out', 'filter.csv'), track().slice(20));
    expect(ductwave.read('filter.csv').startsWith(table)).toBe(true);
    expect([...new Set(csvRecords(ductwave.read('filter.csv')).map(({ time }) => time))]).toEqual(
      range(0, 40),
    );
    expect(JSON.parse(ductwave.read('filter.json')).tracker.version).toBe(2);
  });

  it("resume the paper's method", () => {
    expectAsGoodAs(
      track('--method', 'lbfgsb', '--state', 'lbfgsb.json'),
      track('--method', 'lbfgsb').slice(20),
    );
  });

  it('resume a smoothed run, whose old steps learn from the new ones', () => {
    const filtered = jsonLines(ductwave.read('smooth.json.history')).map(({ estimate }) => estimate);
    const smoothed = track('--smooth', '--state', 'smooth.json', '--report', 'report.html');
    expectAsGoodAs(smoothed, track('--smooth'));
    expect(smoothed[19].m).not.toEqual(filtered[19].m);
    expect(smoothed[19].sigma[10]).toBeLessThan(filtered[19].sigma[10]);
  });

  it('merge, and take more seeds, with a word on who computed them', () => {
    const study = ['experiment', 'study.yaml', '--store', 'trials', '--json'];
    const stored = [1, 2].map(
      (seed) => JSON.parse(ductwave.read(`trials/case-1-seed-${seed}.json`)).result.errors,
    );
    const merged = ductwave.run([...study, '--merge']);
    expect(merged.stderr).toContain('computed by ductwave 0.1.0');
    const [{ errorByStep, errorBySeed }] = jsonLines(merged.stdout);
    expect(errorByStep).toEqual(stored[0].map((error, step) => (error + stored[1][step]) / 2));
    const [more] = jsonLines(ductwave.run([...study, '--seeds', '3']).stdout);
    expect(more.errorBySeed).toEqual([...errorBySeed, expect.any(Number)]);
  });
});
