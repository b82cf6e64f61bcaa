import { readMeasurements, readScenario } from 'ductwave/formats';
import { describe, expect, it } from 'vitest';
import { ndbcFile, SHIP_TABLE } from '../../../libs/formats/test/bulk-files.js';
import { unwrap } from '../../common/src/errors.js';
import { openWeather } from '../../common/src/weather.js';
import { terminalHost } from '../src/io/input-file.js';
import { growingLog } from '../src/recover/growing-log.js';
import { jobOf } from '../src/recover/options.js';
import { workThrough } from '../src/recover/steps.js';
import { csvRecords } from './support/fixtures.js';
import { link, ship, useReadingsSetup } from './readings-setup.js';

const { ductwave, simulate } = useReadingsSetup();

function levelsIn(csv: string, scenario: object) {
  const parsed = unwrap(readScenario({ name: 's.json', content: JSON.stringify(scenario) }));
  return unwrap(readMeasurements({ name: 'out.csv', content: csv }, parsed)).steps[0].readings.map(
    ({ level }) => level,
  );
}

describe('simulate --readings', () => {
  it('writes a loss that reads back, at each frequency', () => {
    const scenario = { ...link, otherFrequenciesHz: [2e9] };
    const { lines, csv } = simulate(scenario, '--readings', 'loss');
    expect(csv).toMatch(/^time,range_m,height_m,loss_db,frequency_hz\n/);
    expect(levelsIn(csv, scenario)).toEqual(lines.map(({ lossDb }) => ({ kind: 'loss', db: lossDb })));
    expect(lines[0]).not.toHaveProperty('readingDb');
  });

  it('clips power at the floor', () => {
    const scenario = { ...link, floorDbm: -72 };
    const { lines, csv } = simulate(scenario, '--readings', 'power');
    const levels = levelsIn(csv, scenario);
    expect(levels.map((level) => level!.db)).toEqual(lines.map(({ powerDbm }) => Math.max(powerDbm, -72)));
    expect(new Set(levels.map((level) => level!.isBound)).size).toBe(2);
  });

  it('gives clutter once at each range', () => {
    const { lines, csv } = simulate(link, '--readings', 'clutter');
    const [{ heightM, lossDb, gasLossDb, clutterDb }] = lines;
    expect([lines.length, heightM]).toEqual([1, 1]);
    expect(clutterDb).toBeCloseTo(10 * Math.log10(3000) - 2 * (lossDb + gasLossDb), 9);
    expect(csvRecords(csv)).toEqual([{ time: 0, range_m: 3000, clutter_db: clutterDb }]);
  });
});

const written = (name: string, content: unknown) => ductwave.path(ductwave.write(name, content));

it('resumes with only the rest of a window that was cut short', async () => {
  const rows = [0, 20, 40, 60].map((time) => `${time},${1000 + time},5,-60\n`).join('');
  const options = { window: 60 };
  const job = jobOf(
    written('s.json', ship),
    written('m.csv', `time,range_m,height_m,power_dbm\n${rows}`),
    options,
  );
  const rangesM = [];
  await workThrough(job, options, {
    doneUntil: 20,
    answer: async ({ positions }) => void rangesM.push(positions!.map(({ rangeM }) => rangeM)),
    finish: async () => undefined,
  });
  expect(rangesM).toEqual([[1040], [1060]]);
});

describe('--weather with readings over the sea', () => {
  const stepAt = (time: number) => ({ time, label: time, readings: [] });

  it('gives the nearest to any number of steps, within its spacing', () => {
    const steps = [0, 0.1, 0.2, 0.9, 5].map(stepAt);
    const withWeather = openWeather(terminalHost, { weather: written('w.csv', SHIP_TABLE) }, steps);
    const given = steps.map((step, i) => withWeather(step, steps[i - 1]?.time));
    const [first, ...others] = given.map(({ bulk }) => bulk?.ductHeightM);
    expect(first).toBeGreaterThan(0);
    expect(others.map((heightM) => heightM && heightM === first)).toEqual([true, true, false, undefined]);
    expect(given.filter((step) => 'weather' in step)).toEqual([]);
  });

  it('follows an NDBC file that starts with no rows, at the heights given', () => {
    const weather = written('buoy.txt', ndbcFile([]));
    const step = stepAt(Date.UTC(2020, 4, 2, 1) / 1000);
    const [low, high] = [3, 20].map((windHeight) =>
      openWeather(terminalHost, { weather, windHeight, airHeight: 3 }, growingLog),
    );
    expect(low(step)).toEqual(step);
    written('buoy.txt', ndbcFile());
    expect(low(step).bulk!.ductHeightM).toBeGreaterThan(high(step).bulk!.ductHeightM);
  });

  it("takes several heights at one time for a mast's sensors", () => {
    const mast = SHIP_TABLE.replace('\n1,4.0,18,23.6,81,17', '\n0,4.0,18,23.6,81,40');
    const step = openWeather(terminalHost, { weather: written('w.csv', mast) }, [stepAt(0)])(stepAt(0));
    expect([step.weather!.length, step.bulk]).toEqual([2, undefined]);
  });
});
