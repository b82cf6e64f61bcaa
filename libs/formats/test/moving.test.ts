import { describe, expect, test } from 'vitest';
import { limits, readMeasurements, streamMeasurements } from 'ductwave/formats';
import { inChunks, input, left, right, scenario, scenarioWith } from './support.js';

const HEADER = 'time,range_m,height_m,power_dbm\n';
const shipWith = (changes = {}) => right(scenarioWith({ receivers: 'from-measurements', ...changes }));
const ship = shipWith();
const read = (rows: string, options = {}, to = ship) => readMeasurements(input(HEADER + rows), to, options);

async function stream(rows: string, options = {}) {
  const results = [];
  for await (const result of streamMeasurements('input', inChunks(HEADER + rows, 7), ship, options))
    results.push(result);
  return results;
}

describe('a scenario', () => {
  test('may take its receivers from the measurements', () => {
    const changes = { mesh: { dxM: 50, topM: 200 }, terrain: { rangesM: [0, 9000], heightsM: [0, 0] } };
    expect(shipWith(changes)).toMatchObject({ receivers: [], receiversMove: true });
    expect(scenario).not.toHaveProperty('receiversMove');
  });

  test('may list a run of ranges', () =>
    expect(
      right(
        scenarioWith({ receivers: [{ rangeM: { fromM: 100, toM: 100.3, stepM: 0.1 }, heightsM: [2] }] }),
      ).receivers.map(({ rangeM }) => rangeM),
    ).toEqual([100, 100.1, 100.2, 100.3]));

  test.each(['auto', { type: 'auto' }])('may leave the family to %j', (family) =>
    expect(shipWith({ inversion: { family, rangesM: [0, 6e4] } }).inversion).toEqual({
      family: { type: 'auto' },
      rangesM: [0, 6e4],
    }),
  );

  const run = (rangeM: object) => ({ receivers: [{ rangeM, heightsM: [2] }] });
  test.each([
    [{ receivers: 'from-measurement' }, /Did you mean "from-measurements"/],
    [run({ fromM: 100, toM: 1e6, stepM: 1e-9 }), /more than the limit.*stepM/],
    [run({ fromM: 900, toM: 100, stepM: 1 }), /fromM at or under/],
    [run({ fromM: 8, toM: 60, stepM: 1 }), /fromM.*If you mean 8 km/],
    [{ inversion: { rangesM: [100, 200] } }, /rangesM must start at 0/],
    [{ inversion: { rangesM: [0] } }, /at least 2/],
    [{ inversion: { rangesM: [0, 1, 2, 3, 4, 5, 6, 7, 8] } }, /at most 8/],
    [{ inversion: { rangesM: [0, 9, 5] } }, /5 follows 9/],
    [
      { inversion: { family: { type: 'evaporation', bounds: { stabilityPerM: { min: -1, max: 1 } } } } },
      /-1 to 0.1/,
    ],
    [{ uncertainty: { levelDb: 50 } }, /levelDb must be from 0/],
  ])('refuses %j', (changes, cause) => expect(left(scenarioWith(changes)).message).toMatch(cause));
});

describe('receivers that move', () => {
  test('are in order of range and height, one for each whole row', async () => {
    const rows = '0,900,5,-60\n0,800,9,-61\n0,,5,-1\n0,800,5,-62\n0,900,5,-63\n0,700,5,\n1,700,5,\n';
    const { steps, warnings } = right(read(rows));
    const [{ readings, positions }, silent] = steps;
    expect(readings.map(({ receiver, level }) => [positions![receiver], level!.db])).toEqual([
      [{ rangeM: 800, heightM: 5 }, -62],
      [{ rangeM: 800, heightM: 9 }, -61],
      [{ rangeM: 900, heightM: 5 }, -60],
      [{ rangeM: 900, heightM: 5 }, -63],
    ]);
    expect(silent).toEqual({ time: 1, label: 1, readings: [], positions: [] });
    expect(warnings).toEqual(['data.csv: left out 3 missing readings, the first on line 4.']);
    expect((await stream(rows)).map(right)).toEqual(steps);
  });

  test.each([
    ['0,8,5,-60', {}, /line 2: the range 8 m.*range_km/],
    ['0,800,-5,-60', {}, /line 2: the height -5 m/],
    ['0,800,300,-60', { mesh: { topM: 200 } }, /mesh.topM/],
    ['0,60000,5,-60', { terrain: { rangesM: [0, 60], heightsM: [0, 0] } }, /terrain.*units/],
  ])('are refused at %s', (row, changes, cause) =>
    expect(left(read(row, {}, shipWith(changes))).message).toMatch(cause),
  );

  test('are limited in one step', async () => {
    const rows = '0,800,5,-60\n'.repeat(limits.movingReadings);
    expect(right(read(rows)).steps[0].positions).toHaveLength(limits.movingReadings);
    expect(left(read(`${rows}0,800,5,-60`)).kind).toBe('too-large');
  });

  test('are suggested where rows match no receiver', () =>
    expect(left(read('0,800,5,-60', {}, scenario)).message).toMatch(/receivers: from-measurements/));
});

describe('a time window', () => {
  const ROWS = '0,800,5,-60\n40,1000,5,-62\n20,900,5,-61\n60,1100,5,-63\n200,1200,5,-64\n';
  const summary = (steps) =>
    steps.map(({ label, positions }) => [label, positions.map(({ rangeM }) => rangeM)]);

  test.each([
    [
      undefined,
      [
        [40, [800, 900, 1000]],
        [60, [1100]],
        [200, [1200]],
      ],
    ],
    [
      20,
      [
        [40, [1000]],
        [60, [1100]],
        [200, [1200]],
      ],
    ],
    [60, [[200, [1200]]]],
  ])('gathers the rows after %s, in a file and in a stream', async (after, expected) => {
    const options = { window: 60, after };
    expect(summary(right(read(ROWS, options)).steps)).toEqual(expected);
    expect(summary((await stream(ROWS, options)).map(right))).toEqual(expected);
  });

  test('is in seconds for dates', () => {
    const rows = ['10:00', '10:09', '10:10'].map((clock) => `2024-03-25 ${clock},800,5,-60\n`).join('');
    expect(right(read(rows, { window: 600 })).steps.map(({ label }) => label)).toEqual([
      '2024-03-25 10:09',
      '2024-03-25 10:10',
    ]);
  });

  test('is suggested for one row to a time', () => {
    expect(right(read(ROWS)).warnings).toEqual([expect.stringContaining('--window')]);
    expect(right(read(ROWS, { window: 60 })).warnings).toEqual([]);
  });

  test('cannot be gone back to in a stream', async () =>
    expect(left((await stream('60,800,5,-60\n59,800,5,-60\n', { window: 60 }))[0]).message).toMatch(
      /goes back/,
    ));

  test('must be a time, and needs receivers that move', () => {
    expect(left(read(ROWS, { window: 0 })).message).toMatch(/above 0/);
    expect(left(read(ROWS, { window: 60 }, scenario)).message).toMatch(/from-measurements/);
  });
});
