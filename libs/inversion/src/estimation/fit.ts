import * as E from 'fp-ts/lib/Either.js';
import { levenbergMarquardt, type Minimum } from 'ductwave/optimize';
import {
  cholesky,
  diagonalMatrix,
  dot,
  gram,
  scale,
  scaleMatrix,
  solveLower,
  subtract,
  transpose,
  type Vector,
} from '#internal/optimize';
import type { Comparison, LinearizedResiduals, Signal } from '../model/index.js';
import {
  largestChange,
  posteriorOf,
  priorCovariance,
  tune,
  type LinearProblem,
  type Posterior,
  type Prior,
  type Variances,
} from './posterior.js';
import type { Solver } from './solver.js';
import { valueOf } from './variance.js';

/** One account of a step's readings: what was expected, and which readings are believed. */
export interface Hypothesis {
  readonly prior: Prior;
  readonly comparison: Comparison;
  /** Whether the profile carries on from the step before. */
  readonly continues: boolean;
  readonly setAside: readonly number[];
  /** −2 ln of the hypothesis's own probability. */
  readonly penalty: number;
}

export interface Fit extends Posterior, Variances {
  readonly hypothesis: Hypothesis;
  readonly x: Vector;
  readonly signal: Signal;
  readonly problem: LinearProblem;
  readonly iterations: number;
  readonly converged: boolean;
}

/** In χ²: a step that promises less moves the unknowns by a fraction of their error. */
const NEGLIGIBLE_GAIN = 0.2;
const ITERATIONS_A_ROUND = 12;
const MAX_ROUNDS = 5;
/** In the logarithm of a variance. */
const SETTLED = 0.5;

const NO_TERMS: LinearizedResiduals = { residuals: [], jacobian: [] };

interface DescentOptions {
  readonly maxIterations?: number;
  /** Weighed like the readings' residuals. */
  readonly extraTerms?: (x: Vector) => LinearizedResiduals;
}

export function meanSquare({ residuals, degreesOfFreedom }: Comparison, signal: Signal): number {
  const misses = residuals(signal);
  return dot(misses, misses) / degreesOfFreedom;
}

/** Undefined if a solve fails. */
export function linearizeAt(
  { model, rough }: Solver,
  comparison: Comparison,
  x: Vector,
): Pick<Fit, 'problem' | 'signal'> | undefined {
  const [signal, linearized] = [model.signal(x), rough.linearize(x)];
  if (E.isLeft(signal) || E.isLeft(linearized)) return undefined;
  const { jacobian } = comparison.linearize(linearized.right);
  const { degreesOfFreedom } = comparison;
  const residuals = comparison.residuals(signal.right);
  return {
    signal: signal.right,
    problem: { x, residuals, jacobian, normal: gram(jacobian, x.length), degreesOfFreedom },
  };
}

/** Gauss-Newton steps toward the most probable unknowns, with the variances held. */
export function descend(
  { model, rough, box }: Solver,
  { prior, comparison }: Hypothesis,
  variances: Variances,
  start: Vector,
  { maxIterations = ITERATIONS_A_ROUND, extraTerms = () => NO_TERMS }: DescentOptions = {},
): Minimum | undefined {
  const factor = cholesky(priorCovariance(prior, variances.sizes));
  if (!factor) return undefined;
  const whitening = transpose(diagonalMatrix(start.map(() => 1)).map((unit) => solveLower(factor, unit)));
  const weight = 1 / Math.sqrt(valueOf(variances.noise));
  const found = levenbergMarquardt(
    {
      residuals: (x) => {
        const signal = model.signal(x);
        if (E.isLeft(signal)) return [NaN];
        const misses = [...comparison.residuals(signal.right), ...extraTerms(x).residuals];
        return [...scale(misses, weight), ...solveLower(factor, subtract(x, prior.mean))];
      },
      jacobian: (x) => {
        const linearized = rough.linearize(x);
        if (E.isLeft(linearized)) return [];
        const rows = [...comparison.linearize(linearized.right).jacobian, ...extraTerms(x).jacobian];
        return [...scaleMatrix(rows, weight), ...whitening];
      },
    },
    start,
    { ...box, maxIterations, absoluteTolerance: NEGLIGIBLE_GAIN, relativeTolerance: 1e-3 },
  );
  return E.isRight(found) ? found.right : undefined;
}

/** The most probable unknowns near `start`, with the variances learnt on the way. Undefined if a solve fails. */
export function fit(
  solver: Solver,
  hypothesis: Hypothesis,
  start: Vector,
  firstVariances: Variances = hypothesis.prior,
): Fit | undefined {
  const { prior } = hypothesis;
  let [x, variances, iterations] = [start, firstVariances, 0];
  for (let round = 1; ; round++) {
    const minimum = descend(solver, hypothesis, variances, x);
    const point = minimum && linearizeAt(solver, hypothesis.comparison, minimum.x);
    if (!minimum || !point) return undefined;
    const { problem, signal } = point;
    x = minimum.x;
    iterations += minimum.iterations;
    const tuned = tune(problem, prior, variances, solver.box, solver.noiseFloor);
    const converged = minimum.stop !== 'limit';
    const isSettled = converged && largestChange(variances, tuned) < SETTLED;
    variances = tuned;
    if (!isSettled && round < MAX_ROUNDS) continue;
    const posterior = posteriorOf(problem, prior, tuned);
    if (!posterior) return undefined;
    const cost = posterior.cost + hypothesis.penalty;
    return {
      ...posterior,
      ...tuned,
      cost,
      hypothesis,
      x,
      signal,
      problem,
      iterations,
      converged,
    };
  }
}

/** The most probable first, without those that failed. */
export const ranked = (fits: readonly (Fit | undefined)[]): Fit[] =>
  fits.filter((each): each is Fit => Number.isFinite(each?.cost)).sort((a, b) => a.cost - b.cost);
