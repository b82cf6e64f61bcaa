// The Gaussian algebra of one step, for residuals that are linear about a point.
import {
  addScaled,
  addScaledMatrix,
  apply,
  applyTransposed,
  cholesky,
  dot,
  invertCholesky,
  logDeterminant,
  multiply,
  project,
  subtract,
  type Box,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import type { LinearizedResiduals } from '../model/index.js';
import { atLeast, costOfLearning, learn, valueOf, type Sample, type Variance } from './variance.js';

/** The variances that a step learns along with the unknowns. */
export interface Variances {
  readonly noise: Variance;
  /** One for each of the prior's shapes. */
  readonly sizes: readonly Variance[];
}

/** A Gaussian whose covariance is `known` plus each shape times its size. */
export interface Prior extends Variances {
  readonly mean: Vector;
  readonly known: Matrix;
  readonly shapes: readonly Matrix[];
}

export interface LinearProblem extends LinearizedResiduals {
  readonly x: Vector;
  /** JᵀJ */
  readonly normal: Matrix;
  readonly degreesOfFreedom: number;
}

export interface Posterior {
  readonly covariance: Matrix;
  readonly noiseSample: Sample;
  readonly sizeSamples: readonly Sample[];
  /** −2 ln(evidence), but for a constant: the lower, the more probable the readings. */
  readonly cost: number;
}

const TUNING_ROUNDS = 3;
/** In the logarithm of a variance. */
const SETTLED = 0.15;

export const priorCovariance = (
  { known, shapes }: Pick<Prior, 'known' | 'shapes'>,
  sizes: readonly Variance[],
): Matrix => shapes.reduce((sum, shape, i) => addScaledMatrix(sum, shape, valueOf(sizes[i])), known);

/** tr(AB), for a symmetric B. */
const traceOfProduct = (a: Matrix, b: Matrix): number => a.reduce((sum, row, i) => sum + dot(row, b[i]), 0);

export const largestChange = (a: Variances, b: Variances): number =>
  Math.max(
    Math.abs(a.noise.log - b.noise.log),
    ...a.sizes.map(({ log }, i) => Math.abs(log - b.sizes[i].log)),
  );

/** About `problem.x`; or, given a box, about the linear problem's own minimum in it. */
export function posteriorOf(
  problem: LinearProblem,
  prior: Prior,
  variances: Variances,
  box?: Box,
): Posterior | undefined {
  const noise = valueOf(variances.noise);
  const priorFactor = cholesky(priorCovariance(prior, variances.sizes));
  if (!priorFactor) return undefined;
  const precision = invertCholesky(priorFactor);
  const factor = cholesky(addScaledMatrix(precision, problem.normal, 1 / noise));
  if (!factor) return undefined;
  const covariance = invertCholesky(factor);

  let { x, residuals } = problem;
  if (box) {
    const pull = applyTransposed(problem.jacobian, residuals, x.length);
    const gradient = addScaled(apply(precision, subtract(x, prior.mean)), pull, 1 / noise);
    x = project(subtract(x, apply(covariance, gradient)), box);
    residuals = addScaled(residuals, apply(problem.jacobian, subtract(x, problem.x)), 1);
  }
  const offset = subtract(x, prior.mean);
  const strain = apply(precision, offset);
  const resolution = multiply(problem.normal, covariance);
  const resolved = resolution.reduce((sum, row, i) => sum + row[i], 0) / noise;
  const seen = multiply(resolution, precision);
  const sumOfSquares = dot(residuals, residuals);
  return {
    covariance,
    noiseSample: { sumOfSquares, count: Math.max(0, problem.degreesOfFreedom - resolved) },
    sizeSamples: prior.shapes.map((shape, i) => ({
      sumOfSquares: Math.max(0, valueOf(variances.sizes[i]) ** 2 * dot(strain, apply(shape, strain))),
      count: Math.max(0, (valueOf(variances.sizes[i]) * traceOfProduct(seen, shape)) / noise),
    })),
    cost:
      sumOfSquares / noise +
      dot(offset, strain) +
      problem.degreesOfFreedom * Math.log(noise) +
      logDeterminant(priorFactor) +
      logDeterminant(factor) +
      costOfLearning(prior.noise, variances.noise) +
      prior.sizes.reduce((sum, size, i) => sum + costOfLearning(size, variances.sizes[i]), 0),
  };
}

/** Moves the variances toward those that make the readings most probable, by MacKay's fixed-point iteration. */
export function tune(
  problem: LinearProblem,
  prior: Prior,
  start: Variances,
  box: Box,
  noiseFloor: number,
): Variances {
  let variances = start;
  for (let round = 0; round < TUNING_ROUNDS; round++) {
    const posterior = posteriorOf(problem, prior, variances, box);
    if (!posterior) break;
    const before = variances;
    variances = {
      noise: atLeast(learn(prior.noise, posterior.noiseSample), noiseFloor),
      sizes: prior.sizes.map((size, i) => learn(size, posterior.sizeSamples[i])),
    };
    if (largestChange(before, variances) < SETTLED) break;
  }
  return variances;
}
