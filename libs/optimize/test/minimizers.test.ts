import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { apply, project, subtract, type Vector } from '#internal/optimize';
import { lbfgsb, levenbergMarquardt, type LeastSquares } from 'ductwave/optimize';
import {
  box,
  failureKind,
  largestGap,
  leastSquares,
  positiveDefinite,
  rosenbrock,
  solved,
  standardProblems,
  sumOfSquares,
  vector,
} from './problems.js';

type Options = { lower?: Vector; upper?: Vector; maxIterations?: number };

/** Projecting the subspace minimum of this problem on its box leads almost along a contour. */
const sidewaysProjection: [number[][], number[], number[], { lower: number[]; upper: number[] }] = [
  [
    [8.164994, 0.615063, -1.483542],
    [0.615063, 2.15455, -3.942809],
    [-1.483542, -3.942809, 9.895806],
  ],
  [-1.321, 0.231, 0],
  [0, 0, -0.542],
  { lower: [2.938, -Infinity, -2], upper: [2.938, -0.843, 1] },
];

describe.each([
  [
    'L-BFGS-B',
    (problem: LeastSquares, start: Vector, options?: Options) =>
      lbfgsb(sumOfSquares(problem), start, options),
  ],
  ['Levenberg-Marquardt', levenbergMarquardt],
])('%s', (_, minimize) => {
  it.each(standardProblems)('minimises $name', ({ problem, start, minimum, within, lower, upper }) => {
    const found = solved(minimize(problem, start, { lower, upper }));
    expect(largestGap(found.x, minimum)).toBeLessThan(within);
    expect(found.stop).toBe('converged');
  });

  it('reaches the known value with equal bounds', () => {
    const { value } = solved(minimize(rosenbrock, [2, 2, 2], { lower: [0, 0, 2], upper: [10, 10, 2] }));
    expect(value).toBeCloseTo(0.20700471, 8);
  });

  it('meets the optimality conditions of any convex problem in any box, and never leaves the box', () => {
    const problems = fc
      .integer({ min: 1, max: 8 })
      .chain((n) => fc.tuple(positiveDefinite(n), vector(n), vector(n), box(n)));
    fc.assert(
      fc.property(problems, ([a, b, start, bounds]) => {
        const residuals = (x: Vector) => {
          expect(largestGap(x, project(x, bounds))).toBe(0);
          return subtract(apply(a, x), b);
        };
        const problem = { residuals, jacobian: () => a };
        const { x, value } = solved(minimize(problem, start, bounds));
        const { gradient } = sumOfSquares(problem)(x);
        expect(largestGap(x, project(subtract(x, gradient), bounds))).toBeLessThan(
          1e-4 * Math.sqrt(1 + value),
        );
      }),
      { examples: [[sidewaysProjection]] },
    );
  });

  it('returns the value of the point that it returns, wherever it is stopped', () => {
    fc.assert(
      fc.property(vector(4), fc.nat(6), (start, maxIterations) => {
        const found = solved(minimize(rosenbrock, start, { maxIterations }));
        expect(found.value).toBe(sumOfSquares(rosenbrock)(found.x).value);
        expect(found.value).toBeLessThanOrEqual(sumOfSquares(rosenbrock)(start).value);
        expect(found.iterations).toBeLessThanOrEqual(maxIterations);
      }),
    );
    expect(solved(minimize(rosenbrock, [-1.2, 1], { maxIterations: 2 })).stop).toBe('limit');
  });

  it('backs away from where the function is not defined', () => {
    const { x } = solved(
      minimize(
        leastSquares(([v]) => [Math.log(v) + 3]),
        [0.9],
      ),
    );
    expect(x[0]).toBeCloseTo(Math.exp(-3), 7);
  });

  it('leaves alone a variable that has no effect', () => {
    const { x } = solved(
      minimize(
        leastSquares(([a, b]) => [a + b - 2]),
        [0, 0, 7],
      ),
    );
    expect(x[0] + x[1]).toBeCloseTo(2, 7);
    expect(x[2]).toBe(7);
  });

  it('does not call a wrong derivative converged', () => {
    expect(solved(minimize({ residuals: (x) => x, jacobian: () => [[-1]] }, [1])).stop).toBe('stalled');
  });

  it.each([NaN, Infinity, -Infinity])('fails on a value or a derivative of %d', (bad) => {
    expect(failureKind(minimize({ residuals: () => [bad], jacobian: () => [[0]] }, [1]))).toBe('not-finite');
    expect(failureKind(minimize({ residuals: () => [1], jacobian: () => [[bad]] }, [1]))).toBe('not-finite');
  });

  it.each([
    ['crossed bounds', [0, 0], { lower: [1, 0], upper: [0, 1] }],
    ['a bound that is no number', [0, 0], { lower: [NaN, 0] }],
    ['a lower bound at infinity', [0, 0], { lower: [Infinity, 0] }],
    ['too few bounds', [0, 0], { upper: [1] }],
    ['a start that is no number', [NaN, 0], {}],
  ])('refuses %s', (_, start, options) => {
    expect(failureKind(minimize(rosenbrock, start, options))).toBe('bad-problem');
  });

  it('refuses a derivative of the wrong size', () => {
    expect(failureKind(minimize({ residuals: () => [1], jacobian: () => [[1]] }, [1, 2]))).toBe(
      'bad-problem',
    );
  });
});
