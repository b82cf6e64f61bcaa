// Finite differences that know how far they can be trusted. A function is sampled on a ladder of shrinking
// steps, each run of four steps is extrapolated to a step of zero, and the best-supported run is kept.

export const STEP_RATIO = 2.3;
const RUN = 4;
/** Steps that serve only to measure the noise beneath a run. */
const STEPS_BENEATH = 2;
const SAFETY = 4;
/** How much the scatter of one run of steps varies by chance. */
const VARIES = 10;
/** Scatter over the smallest steps that is above this share of the function's size is no rounding of doubles. */
const ROUGH = 1e-6;

/** One output of a function along one line. A value is NaN outside the function's domain. */
export interface Ladder {
  readonly centre: number;
  readonly steps: readonly number[];
  readonly ahead: readonly number[];
  readonly behind: readonly number[];
}

export interface Slope {
  readonly estimate: number;
  /** Bounds truncation, noise, and at a kink the distance to either one-sided slope. */
  readonly error: number;
}

export interface Difference extends Slope {
  /** The steepest secant over the chosen step: a scale for the slope that does not vanish at a minimum. */
  readonly secant: number;
  /** The largest step of the chosen run: how far the function is smooth. */
  readonly reach: number;
  /** The function does not change at all over the smallest steps. */
  readonly flat: boolean;
  /** The uncertainty of one value of the function. */
  readonly noise: number;
  /** From this size up, a slope could itself cause the scatter over the smallest steps, as in chaos. */
  readonly tooSteep: number;
  /** What each run of steps says by itself. */
  readonly runs: readonly Slope[];
}

export function stepsBetween(largest: number, smallest: number): number[] {
  const count = Math.ceil(Math.log(largest / smallest) / Math.log(STEP_RATIO));
  return Array.from({ length: count + 1 }, (_, k) => largest / STEP_RATIO ** k);
}

/** Richardson's method: removes the given powers of the step. Entry k uses the steps up to k. */
const extrapolate = (values: readonly number[], powers: readonly number[]): readonly number[] =>
  powers.reduce((column, power) => {
    const weight = 1 / (STEP_RATIO ** power - 1);
    return column.map((value, k) => (k === 0 ? NaN : value + (value - column[k - 1]) * weight));
  }, values);

/** `rounding` is the error that rounding the inputs alone leaves in a value. */
export function difference({ centre, steps, ahead, behind }: Ladder, rounding: number): Difference {
  const slopes = extrapolate(
    steps.map((h, k) => (ahead[k] - behind[k]) / (2 * h)),
    [2, 4, 6],
  );
  const kinks = extrapolate(
    steps.map((h, k) => (ahead[k] - centre + (behind[k] - centre)) / (2 * h)),
    [1, 3, 5],
  );
  const changes = steps.map((_, k) => Math.max(Math.abs(ahead[k] - centre), Math.abs(behind[k] - centre)));
  const flat = changes[steps.length - 1] === 0;
  // A function of low precision is a staircase, whose flat treads say nothing of its slope.
  // One that never changes may be the difference of two ordinary numbers, and so hide their last digit.
  const stair = flat ? (changes.findLast((change) => change > 0) ?? Number.EPSILON) : 0;

  const runs: Slope[] = [];
  let best = { estimate: NaN, error: Infinity, secant: 0, reach: 0, noise: Infinity };
  let noise = stair;
  for (let k = steps.length - 1; k >= RUN; k--) {
    const spread = Math.abs(slopes[k] - slopes[k - 1]) + Math.abs(kinks[k]);
    const floor = rounding + Number.EPSILON * (Math.abs(centre) + changes[k]);
    // Whatever disturbs the smaller steps disturbs this one too, even where it happens not to show.
    noise = Math.max(noise, spread * steps[k]);
    const error = (SAFETY * (noise + floor)) / steps[k];
    runs.push({ estimate: slopes[k], error: SAFETY * (spread + floor / steps[k]) });
    if (k < steps.length - STEPS_BENEATH && error < best.error) {
      best = {
        estimate: slopes[k],
        error,
        secant: changes[k] / steps[k],
        reach: steps[k - RUN],
        noise: noise + floor,
      };
    }
  }
  const last = steps.length - 1;
  const scatter = Math.abs(slopes[last] - slopes[last - 1]) + Math.abs(kinks[last]);
  const isRough =
    scatter * steps[last] > ROUGH * Math.max(Math.abs(centre), ...changes.filter(Number.isFinite));
  return { ...best, flat, tooSteep: isRough ? scatter / VARIES : Infinity, runs };
}
