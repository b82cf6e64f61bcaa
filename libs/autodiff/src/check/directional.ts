// The tests that move every input at once, and so see what entry-by-entry differences cannot.
import { dot, real } from 'ductwave/algebra';
import type { JacobianClaim } from './claim.js';
import { difference, type Ladder, STEP_RATIO } from './differences.js';
import type { DotProductCheck, TaylorCheck } from './report.js';
import { sampleDirection, type Sampling } from './sample.js';

/** A remainder must stand this far above the noise for its order to be read. */
const ABOVE_NOISE = 100;

export interface Output {
  readonly value: number;
  readonly slopes: readonly number[];
  /** The size against which each slope is judged. */
  readonly scales: readonly number[];
  readonly rounding: number;
}

/** Signs and sizes from 0.5 to 1 with no simple pattern, the same in every run. */
export const irregular = (length: number, offset: number, pace = 1): number[] =>
  Array.from({ length }, (_, i) => {
    const fraction = (offset + (i + 1) ** 2 * pace * Math.SQRT2) % 1;
    return fraction < 0.5 ? fraction - 1 : fraction;
  });

/** Reads the remainder's order off the smallest steps at which it stands clear of noise and tolerance. */
export function judgeRemainder(
  { centre, steps, ahead, behind }: Ladder,
  claimed: number,
  noise: number,
  allowed: number,
): TaylorCheck {
  const remainders = steps.map((h, k) =>
    Math.max(Math.abs(ahead[k] - centre - h * claimed), Math.abs(behind[k] - centre + h * claimed)),
  );
  if (!Number.isFinite(claimed + noise)) return { order: NaN, verdict: 'cannot tell' };
  const last = remainders.findLastIndex(
    (remainder, k) => remainder > ABOVE_NOISE * noise + 2 * allowed * steps[k],
  );
  if (last < 1) return { order: Infinity, verdict: 'right' };
  const order = Math.log(remainders[last - 1] / remainders[last]) / Math.log(STEP_RATIO);
  return { order, verdict: order > 1.5 ? 'right' : order < 1.1 ? 'wrong' : 'cannot tell' };
}

export function* directionalChecks(
  { jvp, vjp }: Omit<JacobianClaim, 'value'>,
  x: readonly number[],
  sizes: readonly number[],
  outputs: readonly Output[],
  tolerance: number,
): Sampling<{ taylor: TaylorCheck; dotProduct: DotProductCheck }> {
  const direction = irregular(x.length, 0.3).map((share, j) => share * sizes[j]);
  // Weighted so, entries that are each within tolerance cannot add up to more than `allowed`.
  const weights = irregular(outputs.length, 0.7).map(
    (share, i) => share / outputs.length / (dot(real, outputs[i].scales, sizes) || 1),
  );
  const allowed = 2 * tolerance;
  const weigh = (values: ArrayLike<number>): number => dot(real, weights, Array.from(values));

  const centre = outputs.map((output) => output.value);
  const each = yield* sampleDirection(x, centre, direction);
  const { steps } = each[0];
  const [ahead, behind] = (['ahead', 'behind'] as const).map((side) =>
    steps.map((_, k) => weigh(each.map((one) => one[side][k]))),
  );
  const ladder = { centre: weigh(centre), steps, ahead, behind };
  const roundings = outputs.map(
    (output) => x.length * output.rounding + Number.EPSILON * Math.abs(output.value),
  );
  const found = difference(ladder, dot(real, weights.map(Math.abs), roundings));
  const claimed = weigh(outputs.map(({ slopes }) => dot(real, slopes, direction)));

  const reverse = vjp ? dot(real, Array.from(vjp([...x], [...weights])), direction) : claimed;
  const [forward, error] = jvp ? [weigh(jvp([...x], [...direction])), 0] : [found.estimate, found.error];
  const excess = Math.abs(forward - reverse) - error - 2 * allowed;
  const verdict = excess > 0 ? 'wrong' : excess <= 0 && error <= allowed ? 'right' : 'cannot tell';
  return {
    taylor: judgeRemainder(ladder, claimed, found.noise, allowed),
    dotProduct: { forward, reverse, verdict },
  };
}
