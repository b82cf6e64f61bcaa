import { appendFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { jsonLines, useCommand } from './support/command.js';
import { driftRows, driftTable } from './support/drift.js';
import { HEADER, range, small, watch } from './support/fixtures.js';

const ductwave = useCommand();
const WEATHER_HEADER = 'time,height_m,m\n';
/** The scenario's M at the top node is 330. */
const sensorRow = (time: number, m: number) => `${time},60,${m}\n`;
const topOf = ({ m }) => m.at(-1);

beforeEach(() => {
  ductwave.write('s.json', small);
  ductwave.write('sensed.json', { ...small, uncertainty: { weather: 0.1 } });
  ductwave.write('m.csv', driftTable(0, 4));
});

describe("the scenario's uncertainty", () => {
  it('if absent, is said once to be taken as none', () => {
    const counts = ['s.json', 'sensed.json'].map(
      (name) => ductwave.run(['track', name, 'm.csv']).stderr.split('perfect site').length - 1,
    );
    expect(counts).toEqual([1, 0]);
  });

  it('is written by init, and used by track and design', () => {
    ductwave.run(['init']);
    ductwave.run(['simulate', 'scenario.yaml', '--snr', '30', '--out', 'heard.csv']);
    const { stdout, stderr } = ductwave.run(['track', 'scenario.yaml', 'heard.csv', '--json']);
    expect(jsonLines(stdout)[0].parameters).toContainEqual({
      name: 'mastLeanDeg[0]',
      value: expect.closeTo(0, 2),
      sigma: expect.any(Number),
      determined: true,
    });
    expect(stderr).toMatch(/The site at time 0: .*mastLeanDeg\[0\] \S+ ±/);
    expect(ductwave.run(['design', 'scenario.yaml']).stdout).toMatch(
      /adds a tenth at[^]*receiverPhaseDeg +5 /,
    );
  });

  it('is drawn anew for each seed of an experiment, with its instruments', () => {
    const scenario = {
      ...small,
      inversion: undefined,
      iqConvention: 'engineering',
      uncertainty: { profile: 0.5, mastLeanDeg: 0.05, waterLevelM: 0.5 },
    };
    const missWith = (changes: object) => {
      const study = ductwave.write('study.json', {
        scenario,
        history: 'random',
        steps: 8,
        sweep: { seeds: 3 },
        ...changes,
      });
      const [summary] = jsonLines(
        ductwave.run(['experiment', study, '--fresh', '--json', '--report', 'r.html']).stdout,
      );
      expect([new Set(summary.errorBySeed).size, summary.wrongYetOkShare, summary.flaggedShare]).toEqual([
        3, 0, 0,
      ]);
      return summary.miss;
    };
    const unaided = missWith({});
    expect(missWith({ scenario: { ...scenario, uncertainty: {} } })).toBeLessThan(unaided);
    expect(missWith({ tideGauge: true, weatherHeightsM: [2, 30, 55] })).toBeLessThan(unaided);
  });
});

it('simulate writes, and track reads, the sign convention of the scenario', () => {
  const [physics, engineering] = ['physics', 'engineering'].map((iqConvention) => {
    ductwave.write('s.json', { ...small, iqConvention });
    const field = jsonLines(ductwave.run(['simulate', 's.json', '--json', '--out', 'heard.csv']).stdout);
    return {
      ims: field.map(({ im }) => im),
      found: jsonLines(ductwave.run(['track', 's.json', 'heard.csv', '--json']).stdout),
    };
  });
  expect(engineering).toEqual({ ...physics, ims: physics.ims.map((im) => -im) });
});

describe('--weather', () => {
  it.each(['track', 'invert'])("makes %s's M absolute, from the reading nearest to each step", (command) => {
    const log = range(-2, 20).map((tick) => sensorRow(tick / 4 + 0.05, 340 + tick / 4));
    const { stdout, stderr } = ductwave.run([
      command,
      'sensed.json',
      'm.csv',
      '--weather',
      ductwave.write('w.csv', WEATHER_HEADER + log.join('')),
      '--json',
    ]);
    expect(jsonLines(stdout).map(topOf)).toEqual([340, 341, 342, 343].map((m) => expect.closeTo(m, 1)));
    expect(stderr).not.toContain('relative to the top node');
  });

  it('lets the filter hear a slow sensor only once for each reading', () => {
    ductwave.write('w.csv', WEATHER_HEADER + sensorRow(0, 340) + sensorRow(3, 341));
    // A free-form profile's sigma also allows for an unseen layer under the top node, which would hide the sensor's.
    const inversion = { ...small.inversion, family: { type: 'surface' } };
    ductwave.write('named.json', { ...small, inversion, uncertainty: { weather: 0.1 } });
    const lines = jsonLines(
      ductwave.run(['track', 'named.json', 'm.csv', '--weather', 'w.csv', '--json']).stdout,
    );
    expect(lines.map(({ sigma }) => sigma.at(-1) < 0.12)).toEqual([true, false, false, true]);
  });

  it('is refused if none of its times is near the measurements', () => {
    ductwave.write('w.csv', `${WEATHER_HEADER}2024-03-25T14:00Z,60,340\n`);
    const { status, stderr } = ductwave.run(['track', 's.json', 'm.csv', '--weather', 'w.csv']);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/w\.csv has no reading near.*same kind of time/),
    ]);
  });

  it('is refused if a column is empty throughout', () => {
    ductwave.write('w.csv', `${WEATHER_HEADER}0,60,\n`);
    const { status, stderr } = ductwave.run(['track', 's.json', 'm.csv', '--weather', 'w.csv']);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/missing value in every row/)]);
  });

  it('follows a growing log beside a live stream, past a half-written line and a bad one', async () => {
    ductwave.write('w.csv', WEATHER_HEADER);
    const child = ductwave.start(['track', 'sensed.json', '-', '--weather', 'w.csv', '--json']);
    const { next, ended } = watch(child);
    child.stdin.write(HEADER);
    const tops = [];
    for (const [step, added] of [
      sensorRow(0, 340),
      `${sensorRow(1, 341)}2,60,34`,
      '2\n',
      '3,60,oops\n',
    ].entries()) {
      appendFileSync(ductwave.path('w.csv'), added);
      child.stdin.write(driftRows(step));
      tops.push(topOf(await next()));
    }
    child.stdin.end();
    expect(tops).toEqual([...[340, 341, 342].map((m) => expect.closeTo(m, 1)), expect.closeTo(342, -0.5)]);
    expect(await ended).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/w\.csv, line 5.*goes on/),
    });
  });
});
