// Ordinary real functions, each written for this engine and for jax-js, with its gradient worked out by hand.
import { numpy as np } from '@jax-js/jax';
import { dot, sum } from 'ductwave/algebra';
import type { ScalarFunction } from 'ductwave/autodiff';
import { logisticOverArrays, type OverArrays } from '../yardsticks/jax.js';
import { logisticLoss, wavy } from './programs.js';

export interface Objective {
  readonly name: string;
  readonly point: readonly number[];
  readonly overScalar: ScalarFunction;
  readonly overArrays: OverArrays;
  readonly exactGradient: readonly number[];
}

export function rosenbrock(inputs: number): Objective {
  const point = wavy(inputs, 1);
  const valley = (i: number): number => point[i + 1] - point[i] ** 2;
  return {
    name: `Rosenbrock, ${inputs} inputs`,
    point,
    overScalar: (S, x) => {
      const { add, sub, mul, abs2 } = S;
      return sum(
        S,
        x.slice(1).map((next, i) => add(abs2(sub(1, x[i])), mul(100, abs2(sub(next, abs2(x[i])))))),
      );
    },
    overArrays: () => (x) => {
      const [here, next] = [x.ref.slice([0, inputs - 1]), x.slice([1, inputs])];
      return np
        .square(here.ref.sub(1))
        .add(np.square(next.sub(np.square(here))).mul(100))
        .sum();
    },
    exactGradient: point.map(
      (x, i) => (i > 0 ? 200 * valley(i - 1) : 0) + (i < inputs - 1 ? 2 * (x - 1) - 400 * x * valley(i) : 0),
    ),
  };
}

/** With every sample written out, and no loop. */
export function spelledOutLogistic(weights: number, samples: number): Objective {
  const program = logisticLoss(weights, samples);
  const { name, point, rows, byHand } = program;
  return {
    name,
    point,
    overScalar: (S, w) =>
      sum(
        S,
        rows.map((row) => S.log1p(S.exp(dot(S, row, w)))),
      ),
    overArrays: logisticOverArrays(program),
    exactGradient: Array.from(byHand(point).gradient),
  };
}
