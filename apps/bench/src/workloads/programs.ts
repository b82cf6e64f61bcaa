// Three jobs that people bring, in ordinary JavaScript, each with its gradient worked out by hand.
import { cholesky as factorOf, invertCholesky, solveCholesky } from '#internal/optimize';
import type { ScalarFunction } from 'ductwave/autodiff';
import { cholesky, plain, solveLower } from 'ductwave/plain';

interface ValueAndGradient {
  readonly value: number;
  readonly gradient: ArrayLike<number>;
}

export interface Program {
  readonly name: string;
  readonly point: readonly number[];
  readonly value: (x: number[]) => number;
  readonly overScalar: () => ScalarFunction;
  /** It works out the value too, as the compiled gradient does. */
  readonly byHand: (x: readonly number[]) => ValueAndGradient;
}

export const wavy = (length: number, rate: number): number[] =>
  Array.from({ length }, (_, i) => Math.sin(rate * (i + 1) ** 2));

export const ODE_SPAN = 10;

/** The state is x and y, then their slopes in a, b, c and d. */
function odeByHand(
  a: number,
  b: number,
  c: number,
  d: number,
  h: number,
  counts: Float64Array,
): ValueAndGradient {
  const state = new Float64Array(10);
  const stage = new Float64Array(10);
  const rates = new Float64Array(10);
  const total = new Float64Array(10);
  const gradient = new Float64Array(4);
  state.fill(1, 0, 2);
  let loss = 0;
  for (let i = 0; i < counts.length; i++) {
    for (let k = 0; k < 4; k++) {
      const reach = k === 0 ? 0 : k === 3 ? h : h / 2;
      const weight = k === 0 || k === 3 ? h / 6 : h / 3;
      for (let j = 0; j < 10; j++) stage[j] = state[j] + reach * rates[j];
      const x = stage[0];
      const y = stage[1];
      rates[0] = x * (a - b * y);
      rates[1] = y * (d * x - c);
      for (let j = 2; j < 10; j += 2) {
        rates[j] = (a - b * y) * stage[j] - b * x * stage[j + 1];
        rates[j + 1] = d * y * stage[j] + (d * x - c) * stage[j + 1];
      }
      rates[2] += x;
      rates[4] -= x * y;
      rates[7] -= y;
      rates[9] += x * y;
      for (let j = 0; j < 10; j++) total[j] = (k === 0 ? state[j] : total[j]) + weight * rates[j];
    }
    for (let j = 0; j < 10; j++) state[j] = total[j];
    const miss = state[0] - counts[i];
    loss += miss * miss;
    for (let j = 0; j < 4; j++) gradient[j] += 2 * h * miss * state[2 + 2 * j];
  }
  return { value: h * loss, gradient };
}

/** The squared misses of a Lotka-Volterra model, by the classical Runge-Kutta method, from a count of prey at every step. */
export function odeFit(steps: number): Program & { readonly counts: Float64Array } {
  const h = ODE_SPAN / steps;
  const counts = Float64Array.from({ length: steps }, (_, i) => 3 + 2 * Math.sin(2 * h * i));
  const value = ([a, b, c, d]: number[]): number => {
    let x = 1;
    let y = 1;
    let loss = 0;
    for (let i = 0; i < counts.length; i++) {
      const k1 = x * (a - b * y);
      const l1 = y * (d * x - c);
      const x2 = x + (h / 2) * k1;
      const y2 = y + (h / 2) * l1;
      const k2 = x2 * (a - b * y2);
      const l2 = y2 * (d * x2 - c);
      const x3 = x + (h / 2) * k2;
      const y3 = y + (h / 2) * l2;
      const k3 = x3 * (a - b * y3);
      const l3 = y3 * (d * x3 - c);
      const x4 = x + h * k3;
      const y4 = y + h * l3;
      x += (h / 6) * (k1 + 2 * k2 + 2 * k3 + x4 * (a - b * y4));
      y += (h / 6) * (l1 + 2 * l2 + 2 * l3 + y4 * (d * x4 - c));
      loss += (x - counts[i]) ** 2;
    }
    return h * loss;
  };

  return {
    name: `ODE fit, ${steps} steps`,
    point: [1.5, 1, 3, 1],
    value,
    overScalar: () => plain(value, { counts, h }),
    byHand: ([a, b, c, d]) => odeByHand(a, b, c, d, h, counts),
    counts,
  };
}

function logisticByHand(w: Float64Array, rows: Float64Array): ValueAndGradient {
  const count = w.length;
  const gradient = new Float64Array(count);
  let loss = 0;
  for (let at = 0; at < rows.length; at += count) {
    let margin = 0;
    for (let j = 0; j < count; j++) margin += w[j] * rows[at + j];
    const odds = Math.exp(margin);
    loss += Math.log1p(odds);
    const pull = odds / (1 + odds);
    for (let j = 0; j < count; j++) gradient[j] += pull * rows[at + j];
  }
  return { value: loss, gradient };
}

/** The loss of logistic regression. Each sample's label is folded into the sign of its features. */
export function logisticLoss(
  weights: number,
  samples: number,
): Program & { readonly rows: readonly number[][] } {
  const rows = Array.from({ length: samples }, (_, sample) => wavy(weights, 3 + sample));
  const flat = Float64Array.from(rows.flat());
  const value = (w: number[]): number => {
    let loss = 0;
    for (const row of rows) {
      let margin = 0;
      for (let j = 0; j < w.length; j++) margin += w[j] * row[j];
      loss += Math.log1p(Math.exp(margin));
    }
    return loss;
  };
  return {
    name: `logistic loss, ${weights} weights, ${samples} samples`,
    point: wavy(weights, 2).map((weight) => weight / Math.sqrt(weights)),
    rows,
    value,
    overScalar: () => plain(value, { rows }),
    byHand: (w) => logisticByHand(Float64Array.from(w), flat),
  };
}

/** Less the log-likelihood of a Gaussian process, in its kernel's variance and length and the noise's variance. */
export function gaussianProcess(points: number): Program & Record<'times' | 'readings', readonly number[]> {
  const times = wavy(points, 1).map((jitter, i) => (i + jitter / 2) / 10);
  const readings = wavy(points, 5).map((noise, i) => Math.sin(times[i]) + noise / 5);
  // The bundler renames what is imported, so this function takes what it needs as an argument.
  const needs = { times, readings, cholesky, solveLower };
  const likelihood = (
    [variance, length, noise]: number[],
    { times, readings, cholesky, solveLower }: typeof needs,
  ): number => {
    const lower = cholesky(
      times.map((s, i) =>
        times.map((t, j) => variance * Math.exp(-0.5 * ((s - t) / length) ** 2) + (i === j ? noise : 0)),
      ),
    );
    return solveLower(lower, readings).reduce(
      (total, white, i) => total + white ** 2 / 2 + Math.log(lower[i][i]),
      0,
    );
  };
  const byHand: Program['byHand'] = ([variance, length, noise]) => {
    const shape = times.map((s) => times.map((t) => Math.exp(-0.5 * ((s - t) / length) ** 2)));
    const lower = factorOf(
      shape.map((row, i) => row.map((entry, j) => variance * entry + (i === j ? noise : 0))),
    ) as number[][];
    const [inverse, weights, gradient] = [invertCholesky(lower), solveCholesky(lower, readings), [0, 0, 0]];
    for (let i = 0; i < points; i++)
      for (let j = 0; j < points; j++) {
        const pull = (inverse[i][j] - weights[i] * weights[j]) / 2;
        gradient[0] += pull * shape[i][j];
        gradient[1] += (pull * variance * shape[i][j] * (times[i] - times[j]) ** 2) / length ** 3;
        if (i === j) gradient[2] += pull;
      }
    return {
      value: weights.reduce(
        (total, weight, i) => total + (weight * readings[i]) / 2 + Math.log(lower[i][i]),
        0,
      ),
      gradient,
    };
  };
  return {
    name: `Gaussian process, ${points} points`,
    point: [1.2, 0.8, 0.05],
    value: (x) => likelihood(x, needs),
    overScalar: () => plain(likelihood, needs),
    byHand,
    times,
    readings,
  };
}
