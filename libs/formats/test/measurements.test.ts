import { describe, expect, test } from 'vitest';
import { readMeasurements, streamMeasurements } from 'ductwave/formats';
import { input, left, right, scenario, streamed } from './support.js';

const HEADER = 'time,range_m,height_m,re,im\n';
const TWO_FREQUENCIES =
  'time,Frequency (GHz),range_m,height_m,amplitude\n0,1,5000,2,4\n0,3,5000,2,5\n0,3,5000,30.48,6\n0,1,5000,30.48,7\n';
const read = (text: string) => readMeasurements(input(text), scenario);

describe('a recorded file', () => {
  test.each(['1,', ',', 'NaN,NaN', 'n/a,1', '#DIV/0!,1', '-9999,-9999', '1'])(
    'drops the reading "%s" for that time only',
    (cells) => {
      const { steps, warnings } = right(
        read(`${HEADER}0,5000,2,${cells}\n0,5000,30.48,1,0\n1,5000,2,1,0\n1,5000,30.48,1,0`),
      );
      expect(steps.map(({ readings }) => readings.map(({ receiver }) => receiver))).toEqual([[1], [0, 1]]);
      expect(warnings).toEqual(['data.csv: left out 1 missing reading, the first on line 2.']);
    },
  );

  test('may end a row early among spaces, if the whole reading is missing', () =>
    expect(right(read('range height re im\n5000 2\n5000 30.48 1 0')).steps[0].readings).toHaveLength(1));

  test('keeps a time at which nothing was heard', () =>
    expect(right(read(`${HEADER}0,5000,2,,\n1,5000,2,1,0`)).steps[0]).toEqual({
      time: 0,
      label: 0,
      readings: [],
    }));

  test('gives amplitudes alone where there is no phase', () =>
    expect(
      right(read('range_m,height_m,Level (dB),phase_deg\n5000,2,-40,\n5000,30.48,20,180')).steps[0].readings,
    ).toEqual([
      { receiver: 0, amplitude: 0.01 },
      { receiver: 1, amplitude: 10, phaseRad: Math.PI },
    ]));

  test('adds the frequencies that it holds to the scenario', () => {
    const file = right(read(TWO_FREQUENCIES));
    expect(file.scenario).toEqual({ ...scenario, otherFrequenciesHz: [1e9] });
    expect(file.steps[0].readings).toEqual([
      { receiver: 0, amplitude: 5 },
      { receiver: 1, amplitude: 6 },
      { receiver: 0, frequencyHz: 1e9, amplitude: 4 },
      { receiver: 1, frequencyHz: 1e9, amplitude: 7 },
    ]);
  });

  test('warns of receivers and frequencies that it never mentions', () =>
    expect(right(read('frequency_mhz,range_m,height_m,amplitude\n900,5000,2,1')).warnings).toEqual([
      expect.stringContaining('range 5000 m, height 30.48 m'),
      expect.stringContaining("no readings at the scenario's frequency"),
    ]));

  test.each([
    [`${HEADER}0,5000,2,1,0\n1,5000,2,1,0\n0,5000,2,1,0`, /line 4: duplicate row: line 2 already/],
    [
      'zeit,range_m,height_m,amplitude\n0,5000,2,1\n1,5000,2,1',
      /line 3: duplicate row.*head their column "time"/,
    ],
    [
      `${HEADER}0,5000,2.2,1,0`,
      /line 2: the scenario has no receiver at range 5000 m, height 2.2 m; the nearest is at range 5000 m, height 2 m/,
    ],
    [`${HEADER}0,5,2,1,0`, /no receiver at range 5 m.*units/],
    [`${HEADER}0,5000,,1,0`, /line 2: "height_m" has no value/],
    [`${HEADER}0,5000,2,,`, /every signal value is missing/],
    ['range_m,height_m,amplitude\n5000,2,-60', /negative.*level_db/],
    [
      'frequency_hz,range_m,height_m,amplitude\n3,5000,2,1',
      /line 2: "3" in the column "frequency_hz" is outside/,
    ],
  ])('refuses %j', (text, cause) => expect(left(read(text)).message).toMatch(cause));
});

describe('a live stream', () => {
  /** For each step, how many chunks had been taken when it came out. */
  async function chunksTakenAtEachStep(chunks: string[], to = scenario) {
    let taken = 0;
    async function* source() {
      for (const chunk of chunks) {
        taken++;
        yield chunk;
      }
    }
    const counts = [];
    for await (const step of streamMeasurements('input', source(), to))
      counts.push([right(step).time, taken]);
    return counts;
  }

  test.each(['\n', '\r', '\r\n'])('gives a step at its last row, with line end %j', async (end) => {
    const rows = [
      HEADER.trim(),
      '0,5000,2,1,0',
      '0,5000,30.48,,',
      '1,5000,30.48,1,0',
      '1,5000,2,1,0',
      '# idle',
    ];
    expect(await chunksTakenAtEachStep(rows.map((row) => row + end))).toEqual([
      [0, 3],
      [1, 5],
    ]);
  });

  test('does not act on half a row', async () =>
    expect(await chunksTakenAtEachStep([HEADER, '0,5000,2,1,0\n0,5000,30.48,1,0.', '5\n', '\n'])).toEqual([
      [0, 3],
    ]));

  test('gives a step that lacks a row when the next begins, or at the end', async () =>
    expect(await chunksTakenAtEachStep([HEADER, '0,5000,2,1,0\n', '1,5000,2,1,0\n', '\n'])).toEqual([
      [0, 3],
      [1, 4],
    ]));

  test('waits for every frequency of the scenario', async () =>
    expect(
      await chunksTakenAtEachStep(TWO_FREQUENCIES.split(/(?<=\n)/), {
        ...scenario,
        otherFrequenciesHz: [1e9],
      }),
    ).toEqual([[0, 5]]));

  test.each([
    [
      `${HEADER}1,5000,2,1,0\n1,5000,30.48,1,0\n0,5000,2,1,0\n`,
      1,
      /line 4: the time goes back from "1" to "0"/,
    ],
    [`${HEADER}1,5000,2,1,0\r\n1,5000,30.48,1,0\r\n1,5000,2,1,0\r\n`, 1, /line 4: duplicate row/],
    [TWO_FREQUENCIES, 0, /line 2: .*otherFrequenciesHz/],
    ['', 0, /no line names the columns/],
  ])('gives what came before a fault in %j, and ends with the fault', async (text, steps, cause) => {
    const results = await streamed(text, 1);
    expect(left(results.pop()!).message).toMatch(cause);
    expect(results.map(right)).toHaveLength(steps);
  });

  test.each([
    ['0,5000,2,1,0\n', /no line names the columns/],
    ['x'.repeat(1000), /longer than the limit/],
    ['starting up\n', /no header within the limit/],
  ])('gives up on an endless run of bad input (%#)', async (chunk, cause) => {
    async function* endless() {
      for (;;) yield chunk;
    }
    const { value } = await streamMeasurements('input', endless(), scenario).next();
    expect(left(value).message).toMatch(cause);
  });

  test("leaves a failure of the stream itself to the stream's owner", async () => {
    async function* broken() {
      yield HEADER;
      throw new Error('unplugged');
    }
    await expect(streamMeasurements('input', broken(), scenario).next()).rejects.toThrow('unplugged');
  });
});

describe('a tide gauge', () => {
  const GAUGED = 'time,range_m,height_m,re,im,Water level (cm)\n';

  test("gives each time the mean of its rows' levels, in a file and in a stream", async () => {
    const text = `${GAUGED}0,5000,2,1,0,-50\n0,5000,30.48,1,0,-25\n1,5000,2,1,0,\n1,5000,30.48,,,75\n2,5000,2,1,0,-9999\n`;
    const { steps } = right(read(text));
    expect(steps.map(({ waterLevelM }) => waterLevelM)).toEqual([-0.375, 0.75, undefined]);
    expect((await streamed(text)).map((step) => right(step))).toEqual(steps);
  });

  test.each([
    ['0,5000,2,1,0,10\n0,5000,30.48,1,0,90', /line 3: the water level is 0.9 m.*0.1 m/],
    ['0,5000,2,1,0,12000', /line 2.*outside -64 to 64/],
  ])('is refused in %j', (rows, message) => expect(left(read(GAUGED + rows)).message).toMatch(message));
});
