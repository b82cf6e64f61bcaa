import { requireLength } from '../functions.js';
import { type Ladder, stepsBetween } from './differences.js';

type Values = (x: number[]) => ArrayLike<number>;

const LARGEST_STEP = 0.25;
const SMALLEST_STEP = 1e-9;
/** Steps follow an input down to this size, and stay well above its last digit. */
const RESOLUTION = 1e-14;

function valuesAt(f: Values, x: number[], count: number): number[] {
  let values: ArrayLike<number>;
  try {
    values = f(x);
  } catch {
    // The function worked at the centre, so this step has left its domain.
    return new Array<number>(count).fill(NaN);
  }
  requireLength('The value', values, count);
  return Array.from(values);
}

function ladders(
  f: Values,
  centre: readonly number[],
  steps: number[],
  at: (step: number) => number[],
): Ladder[] {
  const [ahead, behind] = [1, -1].map((sign) => steps.map((h) => valuesAt(f, at(sign * h), centre.length)));
  return centre.map((value, row) => ({
    centre: value,
    steps,
    ahead: ahead.map((values) => values[row]),
    behind: behind.map((values) => values[row]),
  }));
}

/** A ladder for each output along one input. Unless `scale` says, it covers both the input's size and 1. */
export function sampleInput(
  f: Values,
  x: readonly number[],
  centre: readonly number[],
  column: number,
  scale?: number,
): Ladder[] {
  const start = x[column];
  const size = Math.abs(start);
  const smallest = Math.max(
    SMALLEST_STEP * (scale ?? Math.min(Math.max(size || 1, RESOLUTION), 1)),
    RESOLUTION * size,
  );
  const largest = Math.max(LARGEST_STEP * (scale ?? Math.max(size, 1)), 1e4 * smallest);
  const exactSteps = stepsBetween(largest, smallest).map((h) => size + h - size);
  return ladders(f, centre, exactSteps, (h) => x.with(column, start + h));
}

export function sampleDirection(
  f: Values,
  x: readonly number[],
  centre: readonly number[],
  direction: readonly number[],
): Ladder[] {
  const steps = stepsBetween(LARGEST_STEP, SMALLEST_STEP);
  return ladders(f, centre, steps, (h) => x.map((entry, i) => entry + h * direction[i]));
}
