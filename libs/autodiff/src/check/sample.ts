// The checker only asks for values and is told them, so one algorithm serves functions that answer at once or later.
import { requireLength } from '../functions.js';
import { type Ladder, stepsBetween } from './differences.js';

/** Yields points, and is given the function's values at each; or undefined where the function threw. */
export type Sampling<Result> = Generator<number[], Result, ArrayLike<number> | undefined>;

const LARGEST_STEP = 0.25;
const SMALLEST_STEP = 1e-9;
/** Steps follow an input down to this size, and stay well above its last digit. */
const RESOLUTION = 1e-14;

export const STEPS_ALONG_A_DIRECTION = stepsBetween(LARGEST_STEP, SMALLEST_STEP);

// The function worked at the centre, so a step at which it throws has left its domain.
export function sampled<Result>(sampling: Sampling<Result>, f: (x: number[]) => ArrayLike<number>): Result {
  for (let next = sampling.next(); ;) {
    if (next.done) return next.value;
    let values: ArrayLike<number> | undefined;
    try {
      values = f(next.value);
    } catch {
      values = undefined;
    }
    next = sampling.next(values);
  }
}

/** One call at a time, since a function that is worth awaiting may not bear many at once. */
export async function sampledLater<Result>(
  sampling: Sampling<Result>,
  f: (x: number[]) => Promise<ArrayLike<number>>,
): Promise<Result> {
  let next = sampling.next();
  while (!next.done) next = sampling.next(await f(next.value).catch(() => undefined));
  return next.value;
}

/** A ladder for each output. */
function* ladders(
  centre: readonly number[],
  steps: readonly number[],
  at: (step: number) => number[],
): Sampling<Ladder[]> {
  const [ahead, behind]: number[][][] = [[], []];
  for (const [sign, side] of [
    [1, ahead],
    [-1, behind],
  ] as const)
    for (const step of steps) {
      const values = (yield at(sign * step)) ?? centre.map(() => NaN);
      requireLength('The value', values, centre.length);
      side.push(Array.from(values));
    }
  return centre.map((value, row) => ({
    centre: value,
    steps,
    ahead: ahead.map((values) => values[row]),
    behind: behind.map((values) => values[row]),
  }));
}

/** Along one input. Unless `scale` says, the steps cover both the input's size and 1. */
export function sampleInput(
  x: readonly number[],
  centre: readonly number[],
  column: number,
  scale?: number,
): Sampling<Ladder[]> {
  const start = x[column];
  const size = Math.abs(start);
  const smallest = Math.max(
    SMALLEST_STEP * (scale ?? Math.min(Math.max(size || 1, RESOLUTION), 1)),
    RESOLUTION * size,
  );
  const largest = Math.max(LARGEST_STEP * (scale ?? Math.max(size, 1)), 1e4 * smallest);
  const exactSteps = stepsBetween(largest, smallest).map((h) => size + h - size);
  return ladders(centre, exactSteps, (h) => x.with(column, start + h));
}

export const sampleDirection = (
  x: readonly number[],
  centre: readonly number[],
  direction: readonly number[],
  steps: readonly number[] = STEPS_ALONG_A_DIRECTION,
): Sampling<Ladder[]> => ladders(centre, steps, (h) => x.map((entry, i) => entry + h * direction[i]));
