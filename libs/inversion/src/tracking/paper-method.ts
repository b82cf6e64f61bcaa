// The method of Lytaev (2025): each step minimises the Bartlett loss by L-BFGS-B, from the answer before.
import * as E from 'fp-ts/lib/Either.js';
import { lbfgsb, type Minimum } from 'ductwave/optimize';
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
import type { Status } from '../estimate.js';
import { describeMatch, describeProfile, unfitted } from '../estimation/describe.js';
import { linearizeAt } from '../estimation/fit.js';
import { expectedNoise, isMisfit, noiseAfter, snrDbOf } from '../estimation/noise.js';
import type { LinearProblem } from '../estimation/posterior.js';
import type { Solver } from '../estimation/solver.js';
import { atLeast, learn, valueOf, type Sample, type Variance } from '../estimation/variance.js';
import { hasTooFew } from '../estimation/verdict.js';
import { STATUS_WARNINGS } from '../estimation/warnings.js';
import type { Measurements } from '../measurements.js';
import type { Loss, Result } from '../model/index.js';
import type { TrackedStep, TrackerState } from './state.js';

/** The customary default of L-BFGS-B: 10⁷ times the machine's precision. */
const VALUE_TOLERANCE = 2.2e-9;
const MAX_ITERATIONS = 1000;

/** Each unknown is measured in its own scale, so that metres, degrees and M units weigh alike. */
function minimize({ model, box }: Solver, loss: Loss, start: Vector): Minimum | undefined {
  const scales = model.unknowns.map(({ scale }) => scale);
  const scaled = (x: Vector): Vector => x.map((value, i) => (value - start[i]) / scales[i]);
  const unscaled = (y: Vector): Vector =>
    project(
      y.map((value, i) => start[i] + value * scales[i]),
      box,
    );
  const found = lbfgsb(
    (y) => {
      const evaluated = loss.evaluate(unscaled(y));
      if (E.isLeft(evaluated)) return { value: NaN, gradient: y };
      return {
        value: evaluated.right.value,
        gradient: evaluated.right.gradient.map((slope, i) => slope * scales[i]),
      };
    },
    scaled(start),
    {
      lower: scaled(box.lower),
      upper: scaled(box.upper),
      valueTolerance: VALUE_TOLERANCE,
      maxIterations: MAX_ITERATIONS,
    },
  );
  return E.isRight(found) ? { ...found.right, x: unscaled(found.right.x) } : undefined;
}

/** How many of the residuals' degrees of freedom the fit has used up. */
function absorbed(
  { model }: Solver,
  { x, jacobian, normal }: LinearProblem,
  loss: Loss,
  noise: Variance,
): number {
  const stiffness = addScaledMatrix(
    diagonalMatrix(model.unknowns.map(({ scale }) => valueOf(noise) / scale ** 2)),
    gram(model.roughness(x).jacobian, x.length),
    loss.roughnessWeight,
  );
  const factor = cholesky(addScaledMatrix(normal, stiffness, 1));
  if (!factor) return x.length;
  return jacobian.map((row) => solveLower(factor, row)).reduce((sum, row) => sum + dot(row, row), 0);
}

export function paperStep(
  solver: Solver,
  state: TrackerState,
  measurements: Measurements,
): Result<TrackedStep> {
  const { model } = solver;
  const { time } = measurements;
  const noise = atLeast(expectedNoise(model.scenario, state.noise), solver.noiseFloor);
  const compared = model.compare(measurements, snrDbOf(noise));
  if (E.isLeft(compared)) return compared;
  const comparison = compared.right;
  const unchanged = (status: Status): Result<TrackedStep> =>
    E.right({ state: { ...state, time }, estimate: unfitted(model, time, status, state.x) });
  if (hasTooFew(model, comparison)) return unchanged('too-few-receivers');

  const loss = model.loss(comparison, state.x, { snrDb: snrDbOf(noise) });
  const minimum = E.isRight(loss) ? minimize(solver, loss.right, state.x) : undefined;
  const point = minimum && linearizeAt(solver, comparison, minimum.x);
  if (E.isLeft(loss) || !minimum || !point) return unchanged('failed');

  const { x, iterations, stop } = minimum;
  const { problem, signal } = point;
  const sample: Sample = {
    sumOfSquares: dot(problem.residuals, problem.residuals),
    count: Math.max(0, comparison.degreesOfFreedom - absorbed(solver, problem, loss.right, noise)),
  };
  const learnt = learn(noise, sample);
  const status = isMisfit(noise, learnt, sample) ? 'misfit' : stop === 'limit' ? 'not-converged' : 'ok';
  return E.right({
    state: { ...state, time, x, noise: noiseAfter(model.scenario, noise, sample, status === 'misfit') },
    estimate: {
      time,
      status,
      ...describeProfile(model, x),
      ...describeMatch(comparison, signal),
      snrDb: snrDbOf(learnt),
      iterations,
      setAside: [],
      warnings: STATUS_WARNINGS[status],
    },
  });
}
