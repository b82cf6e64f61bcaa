// Ordinary real functions, each written for this engine and for jax-js, with its gradient worked out by hand.
import { numpy as np } from '@jax-js/jax';
import { dot, real, sum } from 'ductwave/algebra';
import type { ScalarFunction } from 'ductwave/autodiff';

export interface Objective {
  readonly name: string;
  readonly point: readonly number[];
  readonly overScalar: ScalarFunction;
  readonly overArrays: (dtype: np.DType) => (x: np.Array) => np.Array;
  readonly exactGradient: readonly number[];
}

const wavy = (length: number, rate: number): number[] =>
  Array.from({ length }, (_, i) => Math.sin(rate * (i + 1) ** 2));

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

/** The loss of logistic regression. Each sample's label is folded into the sign of its features. */
export function logisticLoss(weights: number, samples: number): Objective {
  const point = wavy(weights, 2).map((weight) => weight / Math.sqrt(weights));
  const features = Array.from({ length: samples }, (_, sample) => wavy(weights, 3 + sample));
  const pulls = features.map((row) => 1 / (1 + Math.exp(-dot(real, row, point))));
  return {
    name: `logistic loss, ${weights} weights, ${samples} samples`,
    point,
    overScalar: (S, w) =>
      sum(
        S,
        features.map((row) => S.log1p(S.exp(dot(S, row, w)))),
      ),
    overArrays: (dtype) => {
      const matrix = np.array(features, { dtype });
      return (w) => np.log1p(np.exp(np.dot(matrix.ref, w))).sum();
    },
    exactGradient: point.map((_, j) =>
      dot(
        real,
        pulls,
        features.map((row) => row[j]),
      ),
    ),
  };
}
