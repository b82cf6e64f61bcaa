import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { addScaledMatrix, applyTransposed, diagonalMatrix, dot, gram, type Vector } from '#internal/optimize';
import type { LeastSquares, Objective } from 'ductwave/optimize';

export function solved<A>(result: E.Either<{ message: string }, A>): A {
  if (E.isLeft(result)) throw new Error(result.left.message);
  return result.right;
}

export const failureKind = (result: E.Either<{ kind: string }, unknown>) =>
  E.isLeft(result) && result.left.kind;

export const largestGap = (a: Vector, b: Vector) =>
  Math.max(0, ...a.map((entry, i) => Math.abs(entry - b[i])));

/** With a Jacobian from central differences. */
export const leastSquares = (residuals: (x: Vector) => number[]): LeastSquares => ({
  residuals,
  jacobian: (x) => {
    const columns = x.map((value, j) => {
      const h = 1e-5 * Math.max(1e-2, Math.abs(value));
      const behind = residuals(x.with(j, value - h));
      return residuals(x.with(j, value + h)).map((ahead, i) => (ahead - behind[i]) / (2 * h));
    });
    return columns[0].map((_, i) => columns.map((column) => column[i]));
  },
});

export const sumOfSquares =
  ({ residuals, jacobian }: LeastSquares): Objective =>
  (x) => {
    const r = residuals(x);
    return { value: dot(r, r), gradient: applyTransposed(jacobian(x), r).map((half) => 2 * half) };
  };

export const rosenbrock = leastSquares((x) =>
  x.slice(1).flatMap((next, i) => [10 * (next - x[i] ** 2), 1 - x[i]]),
);

interface StandardProblem {
  name: string;
  problem: LeastSquares;
  start: number[];
  minimum: number[];
  /** How near the minimum the answer must be. */
  within: number;
  lower?: number[];
  upper?: number[];
}

const wood = leastSquares(([a, b, c, d]) => [
  10 * (b - a * a),
  1 - a,
  Math.sqrt(90) * (d - c * c),
  1 - c,
  Math.sqrt(10) * (b + d - 2),
  (b - d) / Math.sqrt(10),
]);

export const standardProblems: StandardProblem[] = [
  { name: 'Rosenbrock', problem: rosenbrock, start: [-1.2, 1], minimum: [1, 1], within: 1e-5 },
  {
    name: 'Rosenbrock in 30 dimensions',
    problem: rosenbrock,
    start: Array(30).fill(3),
    minimum: Array(30).fill(1),
    within: 1e-5,
  },
  {
    name: 'Beale',
    problem: leastSquares(([x, y]) => [1.5, 2.25, 2.625].map((c, i) => c - x * (1 - y ** (i + 1)))),
    start: [1, 1],
    minimum: [3, 0.5],
    within: 1e-5,
  },
  { name: 'Wood', problem: wood, start: [-3, -1, -3, -1], minimum: [1, 1, 1, 1], within: 1e-5 },
  {
    name: 'the helical valley',
    problem: leastSquares(([x, y, z]) => [
      10 * (z - 10 * (Math.atan(y / x) / (2 * Math.PI) + (x < 0 ? 0.5 : 0))),
      10 * (Math.hypot(x, y) - 1),
      z,
    ]),
    start: [-1, 0, 0],
    minimum: [1, 0, 0],
    within: 1e-5,
  },
  {
    name: "Powell's singular function, which is quartic at its minimum",
    problem: leastSquares(([a, b, c, d]) => [
      a + 10 * b,
      Math.sqrt(5) * (c - d),
      (b - 2 * c) ** 2,
      Math.sqrt(10) * (a - d) ** 2,
    ]),
    start: [3, -1, 0, 1],
    minimum: [0, 0, 0, 0],
    within: 3e-3,
  },
  {
    name: "Brown's badly scaled function",
    problem: leastSquares(([x, y]) => [x - 1e6, y - 2e-6, x * y - 2]),
    start: [1, 1],
    minimum: [1e6, 2e-6],
    within: 1e-3,
  },
  {
    name: 'Rosenbrock cut off by a bound',
    problem: rosenbrock,
    start: [-1.2, 1],
    upper: [0.5, Infinity],
    minimum: [0.5, 0.25],
    within: 1e-6,
  },
  {
    name: 'Rosenbrock with equal bounds',
    problem: rosenbrock,
    start: [2, 2, 2],
    lower: [0, 0, 2],
    upper: [10, 10, 2],
    minimum: [1.18861414, 1.41359699, 2],
    within: 1e-6,
  },
  {
    name: 'Wood in a box',
    problem: wood,
    start: [-3, -1, -3, -1],
    lower: [-10, -10, -10, -10],
    upper: [10, 10, 10, 10],
    minimum: [1, 1, 1, 1],
    within: 1e-5,
  },
];

export const entry = fc.integer({ min: -3000, max: 3000 }).map((n) => n / 1000);
export const vector = (length: number) => fc.array(entry, { minLength: length, maxLength: length });
export const matrix = (rows: number, columns: number) =>
  fc.array(vector(columns), { minLength: rows, maxLength: rows });
export const positiveDefinite = (size: number) =>
  matrix(size, size).map((a) => addScaledMatrix(gram(a), diagonalMatrix(a.map(() => 1)), 0.5));

/** Each variable is free, bounded on one side or both, or fixed. */
export const box = (size: number) =>
  fc
    .array(fc.tuple(entry, fc.constantFrom(0, 0.5, 2, Infinity), fc.constantFrom(0, 1, Infinity)), {
      minLength: size,
      maxLength: size,
    })
    .map((sides) => ({
      lower: sides.map(([middle, below]) => middle - below),
      upper: sides.map(([middle, , above]) => middle + above),
    }));
