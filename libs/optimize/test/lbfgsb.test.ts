import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addScaled,
  apply,
  cholesky,
  diagonalMatrix,
  dot,
  project,
  solveCholesky,
  subtract,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import { lbfgsb, type Objective } from 'ductwave/optimize';
import { cauchyPoint } from '../src/lbfgsb/cauchy-point.js';
import { curvatureOf, type Correction } from '../src/lbfgsb/curvature.js';
import { wolfeSearch } from '../src/lbfgsb/line-search.js';
import { subspaceMinimum } from '../src/lbfgsb/subspace-step.js';
import {
  box,
  failureKind,
  largestGap,
  matrix,
  positiveDefinite,
  rosenbrock,
  solved,
  sumOfSquares,
  vector,
} from './problems.js';

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

describe('L-BFGS-B on awkward functions', () => {
  it('fails on NaN with a zero gradient', () => {
    expect(failureKind(lbfgsb(() => ({ value: NaN, gradient: [0] }), [1]))).toBe('not-finite');
  });

  it('finds the minimum beside a pole at a bound', () => {
    const examples: [number, number][] = [[1, 5]];
    fc.assert(
      fc.property(between(0.01, 9), between(0.01, 10), (c, start) => {
        const objective: Objective = ([x]) => ({ value: x - c * Math.log(x), gradient: [1 - c / x] });
        expect(solved(lbfgsb(objective, [start], { lower: [0], upper: [10] })).x[0]).toBeCloseTo(c, 5);
      }),
      { examples },
    );
  });

  it.each([
    [[1, 0], -1],
    [[0.5, 0.5], 0],
  ])('minimises −a from %j', (start, low) => {
    const found = solved(
      lbfgsb(([a]) => ({ value: -a, gradient: [-1, 0] }), start, { lower: [low, low], upper: [1, 1] }),
    );
    expect(found).toMatchObject({ x: [1, start[1]], value: -1, stop: 'converged' });
  });

  it('takes any linear function to its corner', () => {
    fc.assert(
      fc.property(vector(5), vector(5), (slopes, start) => {
        const bounds = { lower: Array(5).fill(-4), upper: Array(5).fill(4) };
        const { x } = solved(lbfgsb((at) => ({ value: dot(slopes, at), gradient: slopes }), start, bounds));
        expect(
          largestGap(
            x,
            slopes.map((slope, i) => -4 * Math.sign(slope) || start[i]),
          ),
        ).toBeLessThan(1e-12);
      }),
    );
  });

  it('does not call a function with no minimum converged', () => {
    expect(solved(lbfgsb(([x]) => ({ value: -x, gradient: [-1] }), [0], { maxIterations: 50 })).stop).toBe(
      'limit',
    );
  });

  it.each([1, 2, 3, 4, 5, 6, 8, 12])(
    'stays consistent when stopped after %d evaluations',
    (maxEvaluations) => {
      let calls = 0;
      const f = (x: number) => x + Math.exp(-10 * x);
      const objective: Objective = ([x]) => (
        calls++,
        { value: f(x), gradient: [1 - 10 * Math.exp(-10 * x)] }
      );
      const found = solved(lbfgsb(objective, [10], { maxEvaluations }));
      expect(found.value).toBe(f(found.x[0]));
      expect(found.value).toBeLessThanOrEqual(f(10));
      expect([found.evaluations, calls, found.stop]).toEqual([maxEvaluations, maxEvaluations, 'limit']);
    },
  );

  it("needs a quasi-Newton method's few evaluations in Rosenbrock's valley", () => {
    expect(solved(lbfgsb(sumOfSquares(rosenbrock), [-1.2, 1])).evaluations).toBeLessThan(60);
  });
});

/** The same matrix as the compact form, by the textbook's dense updates. */
const denseBfgs = (corrections: Correction[], theta: number, size: number) =>
  corrections.reduce<Matrix>(
    (b, { s, y }) => {
      const bs = apply(b, s);
      return b.map((row, i) => addScaled(addScaled(row, y, y[i] / dot(s, y)), bs, -bs[i] / dot(s, bs)));
    },
    diagonalMatrix(Array(size).fill(theta)),
  );

describe('the parts of L-BFGS-B', () => {
  const situations = fc
    .record({
      hessian: positiveDefinite(6),
      moves: matrix(3, 6),
      at: vector(6),
      gradient: vector(6),
      bounds: box(6),
    })
    .filter(({ moves }) => moves.every((s) => dot(s, s) > 0.1))
    .map(({ hessian, moves, at, gradient, bounds }) => {
      const corrections = moves.map((s) => ({ s, y: apply(hessian, s) }));
      const curvature = curvatureOf(corrections)!;
      const [x, b] = [project(at, bounds), denseBfgs(corrections, curvature.theta, 6)];
      const model = (to: Vector) => dot(addScaled(gradient, apply(b, subtract(to, x)), 0.5), subtract(to, x));
      return {
        x,
        gradient,
        bounds,
        curvature,
        b,
        model,
        cauchy: cauchyPoint(x, gradient, bounds, curvature),
      };
    });

  it('puts the Cauchy point where a walk down the bent path first turns upward', () => {
    fc.assert(
      fc.property(situations, ({ x, gradient, bounds, model, cauchy }) => {
        const along = (time: number) => model(project(addScaled(x, gradient, -time), bounds));
        let time = 1e-7;
        while (along(time * 1.003) < along(time)) time *= 1.003;
        expect(Math.abs(model(cauchy.x) - along(time))).toBeLessThan(1e-9 - 3e-3 * along(time));
      }),
    );
  });

  it('takes the subspace step that a dense solve takes', () => {
    fc.assert(
      fc.property(situations, ({ x, gradient, bounds, curvature, b, cauchy }) => {
        const free = <A>(list: readonly A[]) => list.filter((_, i) => cauchy.free[i]);
        const slope = addScaled(gradient, apply(b, subtract(cauchy.x, x)), 1);
        const step = solveCholesky(cholesky(free(b).map(free))!, free(slope));
        const open = { lower: bounds.lower.map(() => -Infinity), upper: bounds.upper.map(() => Infinity) };
        const found = subspaceMinimum(x, gradient, open, curvature, cauchy);
        expect(largestGap(free(found), subtract(free(cauchy.x), step))).toBeLessThan(1e-8);
      }),
    );
  });

  it('meets the strong Wolfe conditions from a first step of any size', () => {
    fc.assert(
      fc.property(between(-6, 6), between(0.1, 20), (exponent, ripple) => {
        const pointAt = (step: number) => ({
          step,
          value: (step - 1) ** 2 - Math.sin(ripple * step) / ripple,
          slope: 2 * (step - 1) - Math.cos(ripple * step),
        });
        const origin = pointAt(0);
        const found = wolfeSearch(pointAt, origin, {
          firstStep: 10 ** exponent,
          longestStep: 1e10,
          evaluations: 30,
        });
        expect(found.value).toBeLessThan(origin.value + 1e-4 * found.step * origin.slope);
        expect(Math.abs(found.slope)).toBeLessThanOrEqual(0.9 * -origin.slope);
      }),
    );
  });
});
