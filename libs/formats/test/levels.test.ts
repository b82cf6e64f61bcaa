import { describe, expect, test } from 'vitest';
import { readMeasurements } from 'ductwave/formats';
import { input, left, right, scenario, scenarioWith, streamed } from './support.js';

const read = (text: string, to = scenario) => readMeasurements(input(text), to);
const oneRow = (headings: string, cells: string) => `range_m,height_m,${headings}\n5000,2,${cells}\n`;
const readingOf = (headings: string, cells: string, to = scenario) =>
  right(read(oneRow(headings, cells), to)).steps[0].readings[0];

describe('a reading in decibels', () => {
  test.each([
    ['power_dbm', '-80', 'power', -80, 1e-4],
    ['RSSI (dBm)', '-99.9', 'power', -99.9, 10 ** (-99.9 / 20)],
    ['received_power_dbm', '-80', 'power', -80, 1e-4],
    ['level_dbw', '-100', 'power', -70, 1e-5],
    ['power_mw', '1e-8', 'power', -80, 1e-4],
    ['power', '-80 dBm', 'power', -80, 1e-4],
    ['loss_db', '140', 'loss', 140, 1e-7],
    ['loss_db,total_loss_db', '150,140', 'total-loss', 140, 1e-7],
    ['loss_db,total_loss_db,received_power_dbm', '150,140,-80', 'power', -80, 1e-4],
  ])('under %s, is %s', (headings, cells, kind, db, amplitude) => {
    const reading = readingOf(headings, cells);
    expect(reading.level).toEqual({ kind, db: expect.closeTo(db, 12) });
    expect(reading.amplitude / amplitude).toBeCloseTo(1, 12);
  });

  test('keeps its phase', () => expect(readingOf('power_dbm,phase_deg', '-80,180').phaseRad).toBe(Math.PI));

  test.each([
    ['level_db', '-80'],
    ['level_db,loss_db', '-80,140'],
    ['re,im,loss_db,received_power_dbm', '1,0,140,-80'],
  ])('is not made of %s', (headings, cells) => expect(readingOf(headings, cells).level).toBeUndefined());

  test.each([
    ['power_dbm', '-999'],
    ['power_mw', '0'],
    ['loss_db', '-9999'],
    ['re,im,received_power_dbm', ',,-80'],
  ])('is missing under %s as %s', (headings, cells) =>
    expect(left(read(oneRow(headings, cells))).message).toMatch(/every signal value is missing/),
  );

  test('of clutter lies 1 m above the sea', () => {
    const radar = right(scenarioWith({ receivers: [{ rangeM: 5000, heightsM: [10, 1] }] }));
    expect(right(read('range_km,clutter_db\n5,-20', radar)).steps[0].readings).toEqual([
      { receiver: 1, amplitude: 0.1, level: { kind: 'clutter', db: -20 } },
    ]);
    expect(left(read('range_km,clutter_db\n5,-20')).message).toMatch(/line 2.*1 m above.*from-measurements/);
  });

  test.each([
    ['loss_db', '-140', /line 2: a path loss of -140 dB.*positive/],
    ['total_loss_db', '3', /free space included/],
    ['power_dbm', '300', /a power of 300 dBm.*sign/],
    ['power_dbm', '>-20', /written with "<"/],
    ['loss_db', '<140', /written with ">"/],
    ['level_db', '<-110', /only a power, a loss or clutter/],
    ['loss', '140', /does not state its unit/],
  ])('is refused under %s as %s', (headings, cells, cause) =>
    expect(left(read(oneRow(headings, cells))).message).toMatch(cause),
  );
});

describe('a bound', () => {
  const floored = right(scenarioWith({ floorDbm: -110 }));

  test.each([
    ['power_dbm', '<-100', -100],
    ['power_dbm', '"≤ -100,5"', -100.5],
    ['power_dbm', '-110', -110],
    ['power_dbm', '<-125', -110],
    ['power_mw', '0', -110],
    ['loss_db', '>180', 180],
  ])('is read under %s from %s', (heading, cell, db) =>
    expect(readingOf(heading, cell, floored).level).toMatchObject({ db, isBound: true }),
  );

  test('is one in a stream too', async () =>
    expect(right((await streamed(oneRow('power_dbm', '-120'), 5, floored))[0]).readings[0].level).toEqual({
      kind: 'power',
      db: -110,
      isBound: true,
    }));

  const moving = { receivers: 'from-measurements' };
  /** So many readings of each whole decibel, from the weakest up. */
  function piled(heading: string, weakest: number, counts: number[], changes = {}) {
    const rows = counts.flatMap((count, i) =>
      Array(count).fill(`5000,2,${weakest - Math.sign(weakest) * i}`),
    );
    const to = right(scenarioWith({ ...moving, ...changes }));
    const { steps, warnings } = right(read([`range_m,height_m,${heading}`, ...rows].join('\n'), to));
    return { bounds: steps[0].readings.filter(({ level }) => level?.isBound).length, warnings };
  }

  test('is found where the weakest value piles up', () => {
    expect(piled('power_dbm', -105, [20, 3, 4, 5, 30])).toEqual({
      bounds: 20,
      warnings: [expect.stringMatching(/20 readings are -105 dBm.*floorDbm/)],
    });
    expect(piled('loss_db', 180, [20, 3, 4, 5]).bounds).toBe(20);
  });

  test.each([
    ['whole decibels', 'rssi_dbm', [12, 20, 35, 20], {}],
    ['a few repeats', 'rssi_dbm', [4, 1, 1, 1], {}],
    ['a steady signal', 'rssi_dbm', [50, 2], {}],
    ['clutter', 'clutter_db', [20, 1, 1, 1], {}],
    ['a pile over a stated floor', 'rssi_dbm', [20, 1, 1, 1], { floorDbm: -120 }],
  ])('is not found in %s', (_, heading, counts, changes) =>
    expect(piled(heading, -105, counts, changes)).toEqual({ bounds: 0, warnings: [] }),
  );
});
