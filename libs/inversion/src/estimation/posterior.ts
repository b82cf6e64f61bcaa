// The Kalman update of one step, for residuals that are linear about a point, with its variances learnt.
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
import { priorCovariance, type Prior } from '../problem/prior.js';
import { total } from '../support/sequences.js';
import type { Tuning } from '../tuning.js';
import { atLeast, costOfLearning, learn, valueOf, type Sample, type Variances } from './variance.js';

/** The residuals that share one noise. */
export interface LinearGroup {
  readonly name: string;
  readonly floor: number;
  readonly residuals: Vector;
  readonly jacobian: Matrix;
  /** JᵀJ */
  readonly normal: Matrix;
  readonly degreesOfFreedom: number;
}

export interface Linearization {
  readonly x: Vector;
  readonly groups: readonly LinearGroup[];
}

interface Beliefs {
  readonly prior: Prior;
  readonly expected: Variances;
}

export interface Posterior {
  readonly covariance: Matrix;
  /** What the step says of each variance. */
  readonly samples: Readonly<Record<string, Sample>>;
  /** −2 ln(evidence), but for a constant: the lower, the more probable the readings. */
  readonly cost: number;
}

/** tr(AB), for a symmetric B that may cover only the rows and columns from `first` on. */
const traceOfProduct = (a: Matrix, b: Matrix, first = 0): number =>
  total(b.map((row, i) => dot(row, first === 0 ? a[i] : a[first + i].slice(first))));

export const largestChange = (a: Variances, b: Variances): number =>
  Math.max(...Object.keys(a).map((name) => Math.abs(a[name].log - b[name].log)));

/** About the linearization's point; or, given a box, about the linear problem's own minimum in it. */
export function posteriorOf(
  { x: point, groups }: Linearization,
  { prior, expected }: Beliefs,
  variances: Variances,
  box?: Box,
): Posterior | undefined {
  const weights = groups.map(({ name }) => 1 / valueOf(variances[name]));
  const priorFactor = cholesky(priorCovariance(prior, variances));
  if (!priorFactor) return undefined;
  const precision = invertCholesky(priorFactor);
  const factor = cholesky(
    groups.reduce((sum, { normal }, g) => addScaledMatrix(sum, normal, weights[g]), precision),
  );
  if (!factor) return undefined;
  const covariance = invertCholesky(factor);

  const gradient = groups.reduce(
    (sum, { jacobian, residuals }, g) =>
      addScaled(sum, applyTransposed(jacobian, residuals, point.length), weights[g]),
    apply(precision, subtract(point, prior.mean)),
  );
  const x = box ? project(subtract(point, apply(covariance, gradient)), box) : point;
  const offset = subtract(x, prior.mean);
  const weighted = apply(precision, offset);
  const samples: Record<string, Sample> = {};
  let cost = dot(offset, weighted) + logDeterminant(priorFactor) + logDeterminant(factor);

  groups.forEach(({ name, residuals, jacobian, normal, degreesOfFreedom }, g) => {
    const left = addScaled(residuals, apply(jacobian, subtract(x, point)), 1);
    const count = Math.max(0, degreesOfFreedom - weights[g] * traceOfProduct(normal, covariance));
    samples[name] = { sumOfSquares: dot(left, left), count };
    cost += weights[g] * dot(left, left) - degreesOfFreedom * Math.log(weights[g]);
  });

  // P⁻¹ − P⁻¹ΣP⁻¹ is the precision of the innovation, seen from the unknowns. Only the components' rows are needed.
  const end = Math.max(0, ...prior.components.map(({ first, shape }) => first + shape.length));
  const seen = multiply(precision.slice(0, end), covariance).map((row, i) =>
    precision.slice(0, end).map((column, j) => precision[i][j] - dot(row, column)),
  );
  for (const { name, first, shape } of prior.components) {
    const [size, own] = [valueOf(variances[name]), weighted.slice(first, first + shape.length)];
    samples[name] = {
      sumOfSquares: Math.max(0, size ** 2 * dot(own, apply(shape, own))),
      count: Math.max(0, size * traceOfProduct(seen, shape, first)),
    };
  }
  return {
    covariance,
    samples,
    cost: cost + total(Object.keys(samples).map((name) => costOfLearning(expected[name], variances[name]))),
  };
}

/** Moves the variances toward those that make the readings most probable, by MacKay's fixed-point iteration. */
export function learnVariances(
  linearization: Linearization,
  beliefs: Beliefs,
  start: Variances,
  box: Box,
  { learningRounds, learningSettled }: Tuning['fit'],
): Variances {
  const floorOf = (name: string): number =>
    linearization.groups.find((group) => group.name === name)?.floor ?? 0;
  let variances = start;
  for (let round = 0; round < learningRounds; round++) {
    const posterior = posteriorOf(linearization, beliefs, variances, box);
    if (!posterior) break;
    const before = variances;
    variances = Object.fromEntries(
      Object.entries(posterior.samples).map(([name, sample]) => [
        name,
        atLeast(learn(beliefs.expected[name], sample), floorOf(name)),
      ]),
    );
    if (largestChange(variances, before) < learningSettled) break;
  }
  return variances;
}
