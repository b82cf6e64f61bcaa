import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { hypothesisOf, observedIn } from '../estimation/hypothesis.js';
import { paperLoss } from '../estimation/paper-loss.js';
import type { Result } from '../failure.js';
import type { DifferentiableMap, Pulled } from '../maps/map.js';
import type { Measurements } from '../measurements.js';
import { priorOf } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { clamp, spreadPoints } from '../support/sequences.js';
import { addNoise } from '../synthetic/noise.js';
import { heardIn, readingsOf } from '../synthetic/readings.js';

/** A loss whose derivatives are to be checked, and the point at which to check them. */
export interface Subject {
  readonly problem: Problem;
  readonly loss: DifferentiableMap;
  /** The same, with tangents taken through the march in forward mode. */
  readonly forwardLoss: DifferentiableMap;
  readonly x: Vector;
  /** A small but telling change in each unknown. */
  readonly scales: Vector;
}

const SHARE_OF_SCALE = 0.2;
const NOISE_SEED = 1;

/** One of a list of unrelated directions, each about one scale long in every unknown. */
export const directionOf = (scales: Vector, index: number): Vector =>
  spreadPoints(scales.length)(index + 1).map((share, i) => (2 * share - 1) * scales[i]);

function madeUpStep(problem: Problem, truth: Vector, outputs: Vector, amplitudeOnly: boolean): Measurements {
  const { scenario, instruments, heightsM, tuning } = problem;
  const heard = addNoise(
    heardIn(problem, outputs),
    scenario.inversion?.snrDb ?? tuning.noise.usualSnrDb,
    NOISE_SEED,
  );
  const m = problem.m.value(truth);
  return {
    time: 0,
    readings: readingsOf(problem, heard, amplitudeOnly),
    ...(instruments.weather && {
      weather: [0, m.length - 1].map((i) => ({ heightM: heightsM[i], m: m[i] })),
    }),
  };
}

/** The readings are made up from one point near the start and the check is made at another, off any minimum. */
export function subjectOf(problem: Problem, amplitudeOnly: boolean): Result<Subject> {
  const { unknowns, model, modelOn, paths } = problem;
  const scales = unknowns.map(({ scale, min, max }) => SHARE_OF_SCALE * Math.min(scale, max - min));
  const [truth, x] = [0, 1].map((index) =>
    directionOf(scales, index).map((move, i) => {
      const { start, min, max } = unknowns[i];
      return clamp(start, { min: min + 2 * scales[i], max: max - 2 * scales[i] }) + move;
    }),
  );
  return pipe(
    model.value(truth),
    E.flatMap((outputs) => observedIn(problem, madeUpStep(problem, truth, outputs, amplitudeOnly), {})),
    E.flatMap((observed) =>
      paperLoss(problem, hypothesisOf(problem, observed, priorOf(problem, observed.step), {}, false), truth),
    ),
    E.map(({ on }) => ({ problem, loss: on(model), forwardLoss: on(modelOn(paths, 'forward')), x, scales })),
  );
}

/** The loss by a plain solve, and NaN where that fails. */
export const lossAt = ({ loss }: Subject, x: Vector): number =>
  E.getOrElse((): Vector => [NaN])(loss.value(x))[0];

export const reverseGradient = ({ loss }: Subject, x: Vector): Result<Pulled> =>
  loss.vjp(x, () => E.right([1]));

export const forwardGradient = ({ problem, forwardLoss, x }: Subject): Result<Vector> =>
  pipe(
    forwardLoss.jvp(x, problem.directions),
    E.map(({ tangents }) => tangents.flat()),
  );
