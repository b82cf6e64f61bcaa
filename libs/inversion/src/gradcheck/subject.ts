import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { hypothesisOf, observedIn } from '../estimation/hypothesis.js';
import { paperLoss } from '../estimation/paper-loss.js';
import type { Result } from '../failure.js';
import type { DifferentiableMap, Pulled } from '../maps/map.js';
import { priorOf } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { madeUpStep, type Recording } from './made-up-step.js';
import type { Points } from './points.js';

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

/** The readings are made up from one point and the check is made at another, off any minimum. */
export function subjectOf(
  problem: Problem,
  { truth, x, scales }: Points,
  recording: Recording,
): Result<Subject> {
  const { model, modelOn, paths } = problem;
  return pipe(
    model.value(truth),
    E.flatMap((outputs) => observedIn(problem, madeUpStep(problem, truth, outputs, recording), {})),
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
