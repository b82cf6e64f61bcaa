import * as E from 'fp-ts/lib/Either.js';
import type { Vector } from './linear/dense.js';

/** Bounds on each variable. They may be infinite, equal or absent. */
export interface Box {
  readonly lower: Vector;
  readonly upper: Vector;
}

export interface OptimizeFailure {
  readonly kind: 'bad-problem' | 'not-finite';
  readonly message: string;
}

export interface Minimum {
  /** Inside the bounds. */
  readonly x: Vector;
  /** The objective at `x`, never above its value at the start. */
  readonly value: number;
  /** 'stalled' means that no lower point was found although the derivatives promise one. */
  readonly stop: 'converged' | 'limit' | 'stalled';
  readonly iterations: number;
  readonly evaluations: number;
}

export const badProblem = (message: string): E.Either<OptimizeFailure, never> =>
  E.left({ kind: 'bad-problem', message });

export const notFiniteAtStart: E.Either<OptimizeFailure, never> = E.left({
  kind: 'not-finite',
  message: 'The objective or its derivative is not finite at the start. Start from a point where both are.',
});

export const isFiniteVector = (vector: Vector): boolean => vector.every(Number.isFinite);

/** The nearest point of the box. */
export const project = (x: Vector, { lower, upper }: Box): number[] =>
  x.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));

export function checkedBox(start: Vector, bounds: Partial<Box>): E.Either<OptimizeFailure, Box> {
  const { lower = start.map(() => -Infinity), upper = start.map(() => Infinity) } = bounds;
  if (!isFiniteVector(start)) return badProblem('The start must hold finite numbers only.');
  if (lower.length !== start.length || upper.length !== start.length) {
    return badProblem(`The start has ${start.length} variables. Give as many lower and upper bounds.`);
  }
  const empty = lower.findIndex((low, i) => !(low <= upper[i] && low < Infinity && upper[i] > -Infinity));
  return empty < 0
    ? E.right({ lower, upper })
    : badProblem(
        `No value of variable ${empty} lies between its bounds, ${lower[empty]} and ${upper[empty]}.`,
      );
}

/** How many times `direction` each variable can move before it meets a bound. */
export const stepsToBounds = (x: Vector, direction: Vector, { lower, upper }: Box): number[] =>
  direction.map((rate, i) => (rate === 0 ? Infinity : ((rate > 0 ? upper[i] : lower[i]) - x[i]) / rate));

export const longestStep = (x: Vector, direction: Vector, box: Box, cap: number): number =>
  stepsToBounds(x, direction, box).reduce((shortest, step) => Math.min(shortest, step), cap);
