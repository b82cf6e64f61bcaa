// A study scores itself against the air that it made. These hold each score to the answer that its question needs.
import { expect } from 'vitest';
import type { Checks } from '../support/check.js';
import { figures, table, type Row } from '../support/printed.js';

const errorOf = (row: Row) => Number(row['error × 10³']);
const neverUpdating = (printed: string) => figures(printed, /would give an error × 10³ of #/)[0][0];

/** Its error is at most `share` of never updating's, and its error bars hold. */
function expectTrusted(printed: string, row: Row, share: number): void {
  expect(errorOf(row)).toBeLessThan(share * neverUpdating(printed));
  expect(Number(row['in band %'])).toBeGreaterThanOrEqual(90);
  expect([row['flagged %'], row['wrong yet ok %']].map(Number)).toEqual([0, 0]);
}

const findsTheDuct = (withinM: number, share: number) => (printed: string) => {
  const [row] = table(printed, 'duct miss, m');
  expect(Number(row['duct miss, m'])).toBeLessThan(withinM);
  expectTrusted(printed, row, share);
};

export const studyChecks: Checks = {
  'ductwave experiment examples/studies/link.yaml --seeds 1': {
    isSlow: true,
    verify: findsTheDuct(1.5, 0.3),
  },

  'ductwave experiment examples/studies/ship.yaml --seeds 1': { isSlow: true, verify: findsTheDuct(5, 0.05) },

  'ductwave experiment examples/studies/mast.yaml --seeds 1 --report mast.html': {
    isSlow: true,
    verify(printed) {
      const rows = table(printed, 'receivers');
      const [tall, short] = ['100 m mast', '60 m mast'].map((mast) =>
        rows.filter(({ receivers }) => receivers === mast),
      );
      expect([tall.length, short.length]).toEqual([6, 6]);
      // The layer forms above the short mast, so no SNR and no method makes up for the height.
      expect(Math.max(...tall.map(errorOf))).toBeLessThan(Math.min(...short.map(errorOf)));
      const [noisy, ...clear] = tall.filter(({ method }) => method === 'filter');
      expect(clear.map((row) => row['SNR dB'])).toEqual(['30', '40']);
      for (const row of clear) {
        expect(errorOf(row)).toBeLessThan(errorOf(noisy));
        expectTrusted(printed, row, 0.1);
      }
    },
  },

  'ductwave experiment examples/studies/calibration.yaml --seeds 1': {
    isSlow: true,
    verify(printed) {
      const rows = table(printed, 'in band %');
      expect(rows.map(({ GHz }) => GHz)).toEqual(['2.6', '3']);
      for (const row of rows) expectTrusted(printed, row, 0.8);
    },
  },
};
