import { sum } from 'ductwave/algebra';
import { gradient, type ScalarFunction } from 'ductwave/autodiff';
import { secondsOf } from '../measure.js';
import { atMost, type Findings, type Settings } from '../results.js';
import { requireAgreement } from '../verify.js';
import { wavy } from '../workloads/programs.js';

/** Each term uses two of the inputs, so the work is the same for any count of them. */
const waves =
  (rates: readonly number[]): ScalarFunction =>
  (S, x) =>
    sum(
      S,
      rates.map((rate, i) => S.mul(x[i % x.length], S.sin(S.mul(rate, x[(i + 1) % x.length])))),
    );

export async function modesSuite(settings: Settings): Promise<Findings> {
  const rows = [];
  for (const terms of settings.quick ? [100] : [100, 20_000])
    for (const inputs of [1, 2, 3, 4, 8, 32]) {
      const [f, point] = [waves(wavy(terms, 1)), wavy(inputs, 2)];
      const [forward, reverse, byDefault] = (['forward', 'reverse', undefined] as const).map(
        (mode) => () => gradient(f, point, { mode }),
      );
      requireAgreement('Forward mode', forward(), reverse(), 1e-12);
      rows.push({ terms, inputs, ...(await secondsOf({ forward, reverse, byDefault }, settings)) });
    }
  const excess = Math.max(
    ...rows.map(({ forward, reverse, byDefault }) => byDefault / Math.min(forward, reverse)),
  );
  return {
    table: {
      columns: ['Terms', 'Inputs', 'Forward, ms', 'Reverse, ms', 'The default, ms'],
      rows: rows.map(({ terms, inputs, forward, reverse, byDefault }) => [
        terms,
        inputs,
        1e3 * forward,
        1e3 * reverse,
        1e3 * byDefault,
      ]),
    },
    targets: [atMost('the default mode at its worst, over the cheaper one', excess, 2)],
    notes: [],
  };
}
