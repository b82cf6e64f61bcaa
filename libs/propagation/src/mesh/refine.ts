/** Solves on finer and finer meshes until two agree, since no estimate from rays is a proof. */
import type { Complex } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { ifFinite, type Outcome } from '../failure.js';
import type { Scene } from '../scene.js';
import { compare, type Comparison, FAINTEST_FACTOR, worst } from './compare.js';
import { design, type DesignedLeg } from './design.js';
import { workOf } from './legs.js';
import { withinLimits } from './limits.js';
import type { Accuracy } from './needs.js';
import type { Course, Leg } from './plan.js';
import { briefsAt, type Task } from './task.js';

/** In rows times steps: some seconds. No mesh that costs more is tried just to refine or check another. */
export const WORK_BUDGET = 4e8;
const REFINEMENT = 6;
const MAX_ROUNDS = 8;
const LOWEST_FLOOR = FAINTEST_FACTOR * 1e-3;
export interface Trial {
  readonly accuracy: Accuracy;
  readonly course: Course;
  /** At the receivers, for each scene. */
  readonly fields: readonly (readonly Complex[])[];
}

export interface CheckedTrial extends Trial {
  /** Against another mesh. Absent when that would have cost too much. */
  readonly check?: Comparison;
  /** That other one, where it passed too. */
  readonly coarser?: Course;
}

export type Planner = (accuracy: Accuracy) => readonly DesignedLeg[];

export const plannerOf =
  (task: Task, legs: readonly Leg[]): Planner =>
  (accuracy) =>
    legs.map(briefsAt(task, accuracy)).map(design);

export const firstAccuracy = ({ tolerance }: Task, factor = 1): Accuracy => ({
  relative: tolerance,
  floor: Math.max(LOWEST_FLOOR, tolerance * Math.min(1, factor)),
});

export const attempt = ({ scenes, solvers }: Task, accuracy: Accuracy, course: Course): Outcome<Trial> =>
  pipe(
    scenes,
    E.traverseArray((scene) => withinLimits(scene, course)),
    E.flatMap(() => E.traverseArrayWithIndex((i, scene: Scene) => solvers[i].field(scene, course))(scenes)),
    E.flatMap((fields) => ifFinite({ accuracy, course, fields }, ...fields)),
  );

export const compareTrials = (
  task: Task,
  rough: Pick<Trial, 'fields'>,
  fine: Pick<Trial, 'fields'>,
): Comparison => worst(task.scenes.map((scene, i) => compare(scene, rough.fields[i], fine.fields[i], task)));

function nextAccuracy({ relative, floor }: Accuracy, factor: number): Accuracy {
  const floorFor = (share: number): number => Math.max(LOWEST_FLOOR, share * Math.min(1, factor));
  // In a shadow the stray waves must go first; a finer grid would be wasted until they have.
  return floor > REFINEMENT ** 2 * floorFor(relative)
    ? { relative, floor: floorFor(relative) }
    : {
        relative: relative / REFINEMENT,
        floor: Math.max(LOWEST_FLOOR, Math.min(floor / REFINEMENT, floorFor(relative / REFINEMENT))),
      };
}

/** The finest trial made, with its distance from the one before. The scenes' own meshes must be absent. */
export function refine(
  task: Task,
  planAt: Planner,
  first = firstAccuracy(task),
  budget = WORK_BUDGET,
): Outcome<CheckedTrial> {
  const onward = (rough: CheckedTrial, round: number): CheckedTrial => {
    const accuracy = nextAccuracy(rough.accuracy, compareTrials(task, rough, rough).factor);
    const course = planAt(accuracy);
    if (round > MAX_ROUNDS || workOf(course) > budget) return rough;
    const fine = attempt(task, accuracy, course);
    if (E.isLeft(fine)) return rough;
    const checked = { ...fine.right, check: compareTrials(task, rough, fine.right) };
    const isFiner = accuracy.relative < rough.accuracy.relative;
    return isFiner && checked.check.totalError <= task.tolerance
      ? { ...checked, coarser: rough.course }
      : onward(checked, round + 1);
  };
  return pipe(
    attempt(task, first, planAt(first)),
    E.map((trial) => onward(trial, 1)),
  );
}

/**
 * One mesh with no check, at about a third of the cost. It is solved again only if the field proves to be in a shadow,
 * and stands for the coarser mesh too, unless that would pass the budget.
 */
export function trusting(
  task: Task,
  planAt: Planner,
  accuracy: Accuracy,
  budget: number,
): Outcome<CheckedTrial> {
  return E.flatMap(attempt(task, accuracy, planAt(accuracy)), (trial) => {
    const check = compareTrials(task, trial, trial);
    const deeper = firstAccuracy(task, check.factor / 2);
    if (2 * REFINEMENT * deeper.floor >= accuracy.floor)
      return E.right({ ...trial, check, coarser: trial.course });
    return workOf(planAt(deeper)) > budget ? E.right(trial) : trusting(task, planAt, deeper, budget);
  });
}
