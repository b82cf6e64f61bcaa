// The method of Lytaev (2025): each step minimises the Bartlett loss by L-BFGS-B, from the answer before.
import {
  addScaledMatrix,
  cholesky,
  diagonalMatrix,
  dot,
  gram,
  project,
  solveLower,
  type Vector,
} from '#internal/optimize';
import { lbfgsb, type Minimum } from 'ductwave/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { describeMatch, describeProfile, unfitted } from '../estimation/describe.js';
import { watched } from '../estimation/diagnosis.js';
import { linearizeAt } from '../estimation/fit.js';
import { hypothesisOf, type Hypothesis, type Observed } from '../estimation/hypothesis.js';
import { noisesAfter, type NoiseEvidence } from '../estimation/noise.js';
import { paperLoss, type Loss } from '../estimation/paper-loss.js';
import type { Linearization } from '../estimation/posterior.js';
import { roughnessOf } from '../estimation/roughness.js';
import { learn, valueOf } from '../estimation/variance.js';
import {
  failureOf,
  hasTooFew,
  noiseObjections,
  objectionIf,
  statusOf,
  TOO_FEW,
  type Objection,
} from '../estimation/verdict.js';
import { solveFailed, type Result } from '../failure.js';
import { FIELD_NOISE } from '../observations/field-noise.js';
import { priorCovariance, priorOf } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import type { Problems } from '../problem/problems.js';
import { total } from '../support/sequences.js';
import { worded } from '../warnings.js';
import { beliefIn, blockSizesOf, type TrackedStep, type TrackerState } from './state.js';

/** Each unknown is measured in its own scale, so that metres, degrees and M units weigh alike. */
function minimize(
  { model, box, tuning }: Problem,
  loss: Loss,
  start: Vector,
  scales: Vector,
): Result<Minimum> {
  const scaled = (x: Vector): Vector => x.map((value, i) => (value - start[i]) / scales[i]);
  const unscaled = (y: Vector): Vector =>
    project(
      y.map((value, i) => start[i] + value * scales[i]),
      box,
    );
  const { vjp } = loss.on(model);
  const found = lbfgsb(
    (y) =>
      pipe(
        vjp(unscaled(y), () => E.right([1])),
        E.match(
          () => ({ value: NaN, gradient: y }),
          ({ value: [value], gradient }) => ({
            value,
            gradient: gradient.map((slope, i) => slope * scales[i]),
          }),
        ),
      ),
    scaled(start),
    { lower: scaled(box.lower), upper: scaled(box.upper), ...tuning.paper },
  );
  return E.isRight(found)
    ? E.right({ ...found.right, x: unscaled(found.right.x) })
    : solveFailed(found.left.message);
}

/** What the residuals say of each noise, given how many of their degrees of freedom the fit has used up. */
function evidenceAt(
  problem: Problem,
  hypothesis: Hypothesis,
  { x, groups }: Linearization,
  loss: Loss,
  scales: Vector,
): NoiseEvidence[] {
  const weightOf = (name: string): number => 1 / valueOf(hypothesis.expected[name]);
  const stiffness = addScaledMatrix(
    diagonalMatrix(scales.map((scale) => scale ** -2)),
    gram(roughnessOf(problem).jacobian(x), x.length),
    loss.roughnessWeight * weightOf(FIELD_NOISE),
  );
  const factor = cholesky(
    groups.reduce((sum, { name, normal }) => addScaledMatrix(sum, normal, weightOf(name)), stiffness),
  );
  return groups.map(({ name, jacobian, residuals, degreesOfFreedom }, g) => {
    const leverages = jacobian
      .map((row) => (factor ? solveLower(factor, row) : [Infinity]))
      .map((row) => weightOf(name) * dot(row, row));
    const sample = {
      sumOfSquares: dot(residuals, residuals),
      count: Math.max(0, degreesOfFreedom - total(leverages)),
    };
    const expected = hypothesis.expected[name];
    return { noise: hypothesis.groups[g].noise, expected, found: learn(expected, sample), sample };
  });
}

export function paperStep(
  problems: Problems,
  problem: Problem,
  state: TrackerState,
  observed: Observed,
): TrackedStep {
  const { step } = observed;
  const hypothesis = hypothesisOf(problem, observed, priorOf(problem, step), state.learnt, true);
  const { prior } = hypothesis;
  const covariance = priorCovariance(prior);
  const scales = problem.unknowns.map(({ scale, isSurveyed }, i) =>
    isSurveyed ? Math.sqrt(covariance[i][i]) : scale,
  );
  // A gauge may have moved the water by many times its own error.
  const start = beliefIn(problem, state.blocks, { mean: state.x }).mean.map((value, i) =>
    problem.unknowns[i].isSurveyed && Math.abs(value - prior.mean[i]) > 5 * scales[i] ? prior.mean[i] : value,
  );
  const moved = {
    ...state,
    time: step.time,
    instruments: problem.instruments,
    blocks: blockSizesOf(problem),
    x: start,
  };
  const unchanged = (objection: Objection): TrackedStep => ({
    state: moved,
    estimate: unfitted(problem, step.time, objection, start),
  });
  if (hasTooFew(problem, observed)) return unchanged(TOO_FEW);

  const found = pipe(
    E.bindTo('loss')(paperLoss(problem, hypothesis, start)),
    E.bind('minimum', ({ loss }) => minimize(problem, loss, start, scales)),
    E.bind('linearized', ({ minimum }) => linearizeAt(problem, observed, minimum.x)),
  );
  if (E.isLeft(found)) return unchanged(failureOf(found.left));

  const { loss, minimum, linearized } = found.right;
  const evidence = evidenceAt(problem, hypothesis, linearized, loss, scales);
  const match = describeMatch(
    observed,
    linearized.residuals,
    Object.fromEntries(evidence.map(({ noise, found }) => [noise.name, found])),
  );
  const { watch, objections: ofResiduals } = watched(
    problems,
    problem,
    { ...match, step, evidence },
    state.watch,
  );
  const objections = [
    ...noiseObjections(problem, evidence),
    ...ofResiduals,
    ...objectionIf(minimum.stop === 'limit', 'not-converged', { code: 'not-converged' }),
  ];
  return {
    state: {
      ...moved,
      x: minimum.x,
      learnt: { ...state.learnt, ...noisesAfter(problem.tuning, evidence, watch?.cause !== undefined) },
      ...(watch && { watch }),
    },
    estimate: {
      time: step.time,
      status: statusOf(objections),
      ...describeProfile(problem, minimum.x),
      ...match,
      iterations: minimum.iterations,
      setAside: [],
      ...worded(objections.map(([, warning]) => warning)),
    },
  };
}
