// Links, against a second solver, and readings in decibels, against the air that their scenario says they were made in.
import { bulkProfile, shapeProfile, type BulkProfile } from 'ductwave/atmosphere';
import { expect } from 'vitest';
import { expectRecovered, expectWithin, mean, type Checks } from '../support/check.js';
import { figures, table } from '../support/printed.js';
import { csvRows } from '../support/readme.js';
import { freeSpaceDb, seaLossDb } from '../support/second-solver.js';

const LINK = { frequencyHz: 1e10, heightM: 6, beamWidthDeg: 2, rangeM: 40_000 };
const [BUDGET_DBM, THRESHOLD_DBM] = [70, -85];
/** Oxygen and 16 g/m³ of vapour take about 0.02 dB/km at 10 GHz. */
const GAS_DB = 0.8;
/** The two solvers estimate the angle at which rays meet the waves in different ways. */
const WAVES_DB = 1;

const seaAir = ([
  windMPerS,
  windHeightM,
  temperatureC,
  relativeHumidityPercent,
  heightM,
  pressureHPa,
  seaTemperatureC,
]: number[]) =>
  bulkProfile({
    windMPerS,
    windHeightM,
    temperatureC,
    relativeHumidityPercent,
    heightM,
    pressureHPa,
    seaTemperatureC,
  });
const buoyHours = () => csvRows('link/buoy.csv').map(([, ...weather]) => seaAir(weather));
const linkUnder = ({ profile, windMPerS }: BulkProfile) => seaLossDb(LINK, profile, windMPerS);
const shareAbove = (values: number[], level: number) =>
  100 * mean(values.map((value) => Number(value > level)));

export const linkChecks: Checks = {
  'ductwave simulate examples/link/link.yaml --report link.html': {
    isSlow: true,
    verify(printed) {
      const lossDbAt = linkUnder(seaAir([7, 4, 24, 75, 4, 1013.25, 25]));
      const rows = table(printed, 'total loss dB');
      expect(rows.map((row) => [row['height m'], row.mechanism])).toEqual([
        ['5', 'ducting'],
        ['15', 'ducting'],
      ]);
      for (const row of rows) {
        const [fieldDb, totalDb] = [Number(row['field dB']), Number(row['total loss dB'])];
        expectWithin(fieldDb, lossDbAt(Number(row['height m'])), WAVES_DB);
        expectWithin(totalDb, fieldDb + GAS_DB, 0.2);
        expectWithin(row['factor dB'], freeSpaceDb(LINK.frequencyHz, LINK.rangeM) - fieldDb, 0.02);
        expectWithin(row['power dBm'], BUDGET_DBM - totalDb, 0.02);
        expectWithin(row['margin dB'], BUDGET_DBM - totalDb - THRESHOLD_DBM, 0.02);
      }
    },
  },

  'ductwave simulate examples/link/link.yaml --profiles examples/link/buoy.csv --statistics': {
    isSlow: true,
    verify(printed) {
      const hours = buoyHours().map(linkUnder);
      const rows = table(printed, 'threshold met %');
      expect(rows.map((row) => row['height m'])).toEqual(['5', '15']);
      for (const row of rows) {
        const lossesDb = hours.map((lossDbAt) => lossDbAt(Number(row['height m'])) + GAS_DB);
        const ascending = lossesDb.toSorted((a, b) => a - b);
        const exceeded = (percent: number) => ascending[Math.round((1 - percent / 100) * (hours.length - 1))];
        for (const percent of [50, 90]) expectWithin(row[`${percent}%`], exceeded(percent), WAVES_DB);
        // In the worst hours two modes nearly cancel, which magnifies any difference.
        for (const percent of [1, 10]) expectWithin(row[`${percent}%`], exceeded(percent), 3 * WAVES_DB);
        const failing = 100 - Number(row['threshold met %']);
        expect(failing).toBeGreaterThanOrEqual(shareAbove(lossesDb, BUDGET_DBM - THRESHOLD_DBM + WAVES_DB));
        expect(failing).toBeLessThanOrEqual(shareAbove(lossesDb, BUDGET_DBM - THRESHOLD_DBM - WAVES_DB));
      }
    },
  },

  'ductwave track examples/power/link.yaml examples/power/link.csv': {
    isSlow: true,
    verify(printed, told) {
      const truths = buoyHours().map(({ ductHeightM }) => ductHeightM);
      const rows = table(printed, 'duct height m');
      expect(rows.map(({ status }) => status)).toEqual(truths.map(() => 'ok'));
      const misses = rows.map((row, hour) => Math.abs(Number(row['duct height m']) - truths[hour]));
      expect(mean(misses)).toBeLessThan(1.5);
      expect(
        mean(rows.map((row, hour) => Number(misses[hour] < 2 * Number(row['sigma m'])))),
      ).toBeGreaterThan(0.9);
      expectRecovered(figures(told, /budgetDb # ± #/)[0], 2, 1.5);
    },
  },

  'ductwave invert examples/power/ship.yaml examples/power/ship.csv --window 7200': {
    isSlow: true,
    verify(printed) {
      const [[baseM, topM, ...deficit]] = figures(printed, / ok .* surface-based #\S*-#\S* m, # ± # M/);
      expectWithin(baseM, 60, 5);
      expectWithin(topM, 90, 5);
      expectRecovered(deficit, 30, 1);
    },
  },

  'ductwave invert examples/power/clutter.yaml examples/power/clutter.csv': {
    isSlow: true,
    verify(printed) {
      const layers = figures(printed, /surface-based #\S*-#\S* m, #/);
      expect(printed).toMatch(/ ok .* at 60 km: /);
      [40, 70].forEach((trueBaseM, end) => {
        const [baseM, topM, deficit] = layers[end];
        expectWithin(baseM, trueBaseM, 5);
        expectWithin(topM, trueBaseM + 30, 5);
        expectWithin(deficit, 35, 3);
      });
    },
  },

  'tsx examples/unknowns/aim-antenna.ts': {
    isSlow: true,
    verify(printed) {
      const profile = shapeProfile({ shape: 'surface', thicknessM: 40, deficit: 10 });
      const lossDb = (heightM: number, tiltDeg: number) =>
        seaLossDb({ frequencyHz: 5e9, beamWidthDeg: 1, rangeM: 30_000, heightM, tiltDeg }, profile)(12);
      const [before, after] = figures(printed, /height # m, tilt #°, path loss # dB/);
      for (const [heightM, tiltDeg, printedDb] of [before, after])
        expectWithin(printedDb, lossDb(heightM, tiltDeg), 0.5);
      const everyMetre = Array.from({ length: 31 }, (_, i) => lossDb(5 + i, 0));
      expect(lossDb(after[0], after[1])).toBeLessThan(Math.min(...everyMetre) + 0.1);
    },
  },
};
