// The heights at which receivers may stand.
import { unless, type Result } from '../failure.js';
import type { Bounds } from '../scenario.js';
import { clamp, evenlySpaced } from '../support/sequences.js';

const SHORTEST_SPAN_M = 1e-3;

export const checkedSpan = ({ min, max }: Bounds): Result<Bounds> =>
  unless(
    [
      !(min >= 0 && max - min >= SHORTEST_SPAN_M && max < Infinity) &&
        `Receivers may stand from ${min} to ${max} m. Give a lowest height of 0 or more, and a highest above it.`,
    ],
    () => ({ min, max }),
  );

/** Even heights, rounded to a tenth of their spacing or finer. */
export function ladderOver(span: Bounds, intervals: number): number[] {
  const heightsM = evenlySpaced(span.min, span.max, intervals);
  const decimals = Math.max(0, Math.ceil(1 - Math.log10(heightsM[1] - heightsM[0])));
  return heightsM.map((heightM) => clamp(Number(heightM.toFixed(decimals)), span));
}
