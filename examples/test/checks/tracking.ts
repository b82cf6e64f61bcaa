// Tracked profiles, against the histories that their readings were made from.
import { mAt, type Profile } from 'ductwave/atmosphere';
import { expect } from 'vitest';
import { expectWithin, mean, type Checks } from '../support/check.js';
import { figures, table } from '../support/printed.js';
import { csvRows } from '../support/readme.js';

function paperTruth(time: number): Profile {
  const rows = csvRows('paper/truth.csv').filter(([at]) => at === time);
  return { heightsM: rows.map(([, heightM]) => heightM), m: rows.map(([, , m]) => m) };
}

/** The paper's measure × 10³ for keeping the first profile through so many steps. */
function neverUpdating(steps: number): number {
  const [first, ...later] = Array.from({ length: steps }, (_, time) => {
    const truth = paperTruth(time);
    return Array.from({ length: 151 }, (_, heightM) => mAt(truth, heightM));
  });
  return (
    1e3 *
    mean(
      [first, ...later].map((m) => Math.hypot(...m.map((value, i) => value - first[i])) / Math.hypot(...m)),
    )
  );
}

export const trackingChecks: Checks = {
  'ductwave track examples/paper/scenario.yaml examples/paper/measurements.csv --truth examples/paper/truth.csv':
    {
      verify(printed) {
        const rows = table(printed, 'max sigma');
        expect(rows.map(({ status }) => status)).toEqual(Array(40).fill('ok'));
        const misses = rows.flatMap((row, time) =>
          [0, 25, 50, 75].map((heightM) => {
            const [found, truth] = [Number(row[`M(${heightM} m)`]), mAt(paperTruth(time), heightM)];
            expectWithin(found, truth, 3 * Number(row['max sigma']));
            return Math.abs(found - truth);
          }),
        );
        expect(mean(misses)).toBeLessThan(1);
        expect(mean(rows.map((row) => Number(row['error ×10³'])))).toBeLessThan(neverUpdating(40) / 10);
      },
    },

  'tsx examples/track-from-code.ts': {
    isSlow: true,
    verify(printed) {
      const steps = figures(printed, /step #: ok, error #; surface-based duct, # to # m$/);
      expect(steps.map(([time]) => time)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9]);
      for (const [time, error, baseM, topM] of steps) {
        expect(error).toBeLessThan(3e-3);
        // The nodes are 5 m apart, and a corner between two of them is shared by both.
        expectWithin(baseM, 30 + 2 * time, 10);
        expectWithin(topM, 50 + 2 * time, 10);
        expectWithin((baseM + topM) / 2, 40 + 2 * time, 5);
      }
    },
  },

  'tsx examples/unknowns/amplitude-only.ts': {
    isSlow: true,
    verify(printed) {
      const [[kept, tracked]] = figures(printed, /never updating +#\s+amplitudes alone +#/);
      expect(tracked).toBeLessThan(0.6 * kept);
      expect(tracked).toBeLessThan(10);
    },
  },

  'tsx examples/unknowns/two-frequencies.ts': {
    isSlow: true,
    verify(printed) {
      const [[low, high, both]] = figures(printed, /^1 GHz.* = #\s+3 GHz.* = #\s+3 and 1 GHz.* = #/);
      expect(both).toBeLessThan(high);
      expect(high).toBeLessThan(low);
      expect(low).toBeLessThan(neverUpdating(40) / 5);
    },
  },

  'tsx examples/unknowns/families-table.ts 1 5': {
    isSlow: true,
    verify(printed) {
      const rows = figures(printed, /\| # \| \S+ \| # \| \S+ \|$/);
      expect(rows).toHaveLength(9);
      const kept = neverUpdating(5);
      for (const [filter, lbfgsb] of rows) {
        expect(filter).toBeLessThan(kept / 2);
        expect(filter).toBeLessThan(lbfgsb);
      }
      expect(mean(rows.map(([, lbfgsb]) => lbfgsb))).toBeLessThan(kept);
    },
  },
};
