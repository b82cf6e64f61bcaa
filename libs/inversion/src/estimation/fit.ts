// The iterated update: Gauss-Newton steps on the residuals and the prior together.
import {
  cholesky,
  gram,
  scale,
  solveLower,
  subtract,
  transpose,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import { levenbergMarquardt, type Minimum } from 'ductwave/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { solveFailed, type Result } from '../failure.js';
import { type CompiledFormula } from '../maps/formula.js';
import { compose, type DifferentiableMap } from '../maps/map.js';
import { priorCovariance } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { total } from '../support/sequences.js';
import type { Hypothesis, Observed } from './hypothesis.js';
import type { NoiseEvidence } from './noise.js';
import {
  largestChange,
  learnVariances,
  posteriorOf,
  type Linearization,
  type Posterior,
} from './posterior.js';
import { valueOf, type Variances } from './variance.js';

export interface Fit extends Posterior, Linearization {
  readonly hypothesis: Hypothesis;
  readonly variances: Variances;
  /** Of every observation in turn. */
  readonly residuals: Vector;
  readonly iterations: number;
  readonly converged: boolean;
}

interface DescentOptions {
  /** The problem's own by default. */
  readonly model?: DifferentiableMap;
  readonly maxIterations?: number;
  /** Further terms whose squares, times the weight, join the sum. */
  readonly penalty?: { readonly terms: CompiledFormula; readonly weight: number };
}

const lostInRounding = solveFailed(
  'The error bars are lost in rounding. Give a lower inversion.snrDb, or fewer unknowns.',
);

function jacobianAt({ roughModel, directions }: Problem, { residuals }: Observed, x: Vector): Result<Matrix> {
  return pipe(
    compose(roughModel(), residuals).jvp(x, directions),
    E.map(({ value, tangents }) => transpose(tangents, value.length)),
  );
}

export const linearizeAt = (
  problem: Problem,
  observed: Observed,
  x: Vector,
): Result<Linearization & Pick<Fit, 'residuals'>> =>
  pipe(
    E.bindTo('residuals')(compose(problem.model, observed.residuals).value(x)),
    E.bind('all', () => jacobianAt(problem, observed, x)),
    E.map(({ residuals, all }) => ({
      x,
      residuals,
      groups: observed.groups.map(({ noise: { name, floor }, rows, degreesOfFreedom }) => {
        const jacobian = rows.map((row) => all[row]);
        return {
          name,
          floor,
          degreesOfFreedom,
          jacobian,
          normal: gram(jacobian, x.length),
          residuals: rows.map((row) => residuals[row]),
        };
      }),
    })),
  );

/** Toward the most probable unknowns, with the variances held. */
export function descend(
  problem: Problem,
  hypothesis: Hypothesis,
  variances: Variances,
  start: Vector,
  options: DescentOptions = {},
): Result<Minimum> {
  const { model = problem.model, maxIterations = problem.tuning.fit.iterationsARound, penalty } = options;
  const { prior, observations } = hypothesis;
  const factor = cholesky(priorCovariance(prior, variances));
  if (!factor) return lostInRounding;
  const whitening = transpose(problem.directions.map((unit) => solveLower(factor, unit)));
  const weights = observations.flatMap(({ receivers, noise }) =>
    receivers.map(() => valueOf(variances[noise.name]) ** -0.5),
  );
  const [misses, penaltyScale] = [compose(model, hypothesis.residuals), Math.sqrt(penalty?.weight ?? 0)];

  // The optimiser backs away from a point that fails. If it cannot, the user is told why that point failed.
  let cause: string | undefined;
  const unlessFailed = <A>(result: Result<A>, otherwise: A): A => {
    if (E.isLeft(result)) cause = result.left.message;
    return E.isLeft(result) ? otherwise : result.right;
  };
  const found = levenbergMarquardt(
    {
      residuals: (x) => [
        ...unlessFailed(misses.value(x), [NaN]).map((miss, row) => miss * weights[row]),
        ...solveLower(factor, subtract(x, prior.mean)),
        ...scale(penalty?.terms.value(x) ?? [], penaltyScale),
      ],
      jacobian: (x) => [
        ...unlessFailed(jacobianAt(problem, hypothesis, x), []).map((slopes, row) =>
          scale(slopes, weights[row]),
        ),
        ...whitening,
        ...(penalty?.terms.jacobian(x) ?? []).map((slopes) => scale(slopes, penaltyScale)),
      ],
    },
    start,
    {
      ...problem.box,
      maxIterations,
      absoluteTolerance: problem.tuning.fit.negligibleGain,
      relativeTolerance: 1e-3,
    },
  );
  return E.isRight(found) ? found : solveFailed(cause ?? found.left.message);
}

/** The most probable unknowns near `start`, with the variances learnt on the way. */
export function fit(
  problem: Problem,
  hypothesis: Hypothesis,
  start: Vector,
  firstVariances: Variances = hypothesis.expected,
): Result<Fit> {
  const tuning = problem.tuning.fit;
  let [x, variances, iterations] = [start, firstVariances, 0];
  for (let round = 1; ; round++) {
    const minimum = descend(problem, hypothesis, variances, x);
    if (E.isLeft(minimum)) return minimum;
    x = minimum.right.x;
    iterations += minimum.right.iterations;
    const linearized = linearizeAt(problem, hypothesis, x);
    if (E.isLeft(linearized)) return linearized;
    const learnt = learnVariances(linearized.right, hypothesis, variances, problem.box, tuning);
    const converged = minimum.right.stop !== 'limit';
    const isSettled = converged && largestChange(learnt, variances) < tuning.settled;
    variances = learnt;
    if (!isSettled && round < tuning.rounds) continue;
    const posterior = posteriorOf(linearized.right, hypothesis, variances);
    if (!posterior || !Number.isFinite(posterior.cost)) return lostInRounding;
    const cost = posterior.cost + hypothesis.penalty;
    return E.right({ ...posterior, ...linearized.right, cost, hypothesis, variances, iterations, converged });
  }
}

/** The most probable first, without those that failed. */
export const ranked = (fits: readonly Result<Fit>[]): Fit[] =>
  fits.flatMap((each) => (E.isRight(each) ? [each.right] : [])).sort((a, b) => a.cost - b.cost);

/** `expected` is the fit's own by default. */
export const noiseEvidence = (
  { hypothesis, variances, samples }: Fit,
  expected = hypothesis.expected,
): NoiseEvidence[] =>
  hypothesis.groups.map(({ noise }) => ({
    noise,
    expected: expected[noise.name],
    found: variances[noise.name],
    sample: samples[noise.name],
  }));

/** How many of the residuals' degrees of freedom the fit has not used up. */
export const freedomLeft = ({ groups, samples }: Fit): number =>
  total(groups.map(({ name }) => samples[name].count));
