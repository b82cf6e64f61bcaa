/** Solves on finer and finer meshes until two agree, since no estimate from rays is a proof. */
import type { Complex } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { ifFinite, type Outcome } from '../failure.js';
import type { Scene } from '../scene.js';
import { solverFor } from '../solver.js';
import { compare, type Comparison, FAINTEST_FACTOR, worst } from './compare.js';
import { design } from './design.js';
import { occupiedHeightM, withinLimits, workOf } from './limits.js';
import type { MeshPlan } from './plan.js';
import { type Accuracy, greatestNeeds } from './needs.js';
import { survey } from './survey.js';

/** 1 in 5, about 11°. */
export const STEEPEST_FOLLOWED_SLOPE = 0.2;
const GENTLEST_FOLLOWED_SLOPE = 0.01;
/** In rows times steps: some seconds. No mesh that costs more is tried just to refine or check another. */
export const WORK_BUDGET = 4e8;
const REFINEMENT = 6;
const MAX_ROUNDS = 8;
const LOWEST_FLOOR = FAINTEST_FACTOR * 1e-3;

/** Scenes that are to share one mesh. The first gives the frequency, the terrain and what is fixed of the mesh. */
export interface Task {
  readonly scenes: readonly Scene[];
  readonly tolerance: number;
  readonly upToGain: boolean;
}

export interface Trial {
  readonly accuracy: Accuracy;
  readonly plan: MeshPlan;
  /** At the receivers, for each scene. */
  readonly fields: readonly (readonly Complex[])[];
}

export interface CheckedTrial extends Trial {
  /** Against another mesh. Absent when that would have cost too much. */
  readonly error?: number;
}

export function planFor({ scenes }: Task, accuracy: Accuracy, followedSlope: number): MeshPlan {
  const needs = greatestNeeds(scenes.map((scene) => survey(scene, accuracy, followedSlope)));
  const occupiedM = Math.max(...scenes.map((scene) => occupiedHeightM(scene, followedSlope)));
  return design(scenes[0], needs, accuracy, followedSlope, occupiedM);
}

export const attempt = ({ scenes }: Task, accuracy: Accuracy, plan: MeshPlan): Outcome<Trial> =>
  pipe(
    scenes,
    E.traverseArray((scene) => withinLimits(scene, plan)),
    E.flatMap(() => E.traverseArray((scene: Scene) => solverFor(scene, plan).field(scene.profile))(scenes)),
    E.flatMap((fields) => ifFinite({ accuracy, plan, fields }, ...fields)),
  );

export const compareTrials = (
  { scenes, upToGain }: Task,
  rough: Pick<Trial, 'fields'>,
  fine: Trial,
): Comparison => worst(scenes.map((scene, i) => compare(scene, rough.fields[i], fine.fields[i], upToGain)));

/** The cost of the first mesh that `refine` would try. */
export const firstWork = (task: Task, followedSlope = STEEPEST_FOLLOWED_SLOPE): number =>
  workOf(task.scenes[0], planFor(task, { relative: task.tolerance, floor: task.tolerance }, followedSlope));

/** Following steep ground takes steep waves. Where those cost too much, more of the ground blocks instead. */
export function affordableSlope(task: Task): number {
  let slope = STEEPEST_FOLLOWED_SLOPE;
  if (!task.scenes[0].terrain) return slope;
  while (slope / 2 > GENTLEST_FOLLOWED_SLOPE && firstWork(task, slope) > WORK_BUDGET / 4) slope /= 2;
  return slope;
}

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
export function refine(task: Task, followedSlope: number): Outcome<CheckedTrial> {
  const onward = (rough: CheckedTrial, round: number): CheckedTrial => {
    const accuracy = nextAccuracy(rough.accuracy, compareTrials(task, rough, rough).factor);
    const plan = planFor(task, accuracy, followedSlope);
    if (round > MAX_ROUNDS || workOf(task.scenes[0], plan) > WORK_BUDGET) return rough;
    const fine = attempt(task, accuracy, plan);
    if (E.isLeft(fine)) return rough;
    const checked = { ...fine.right, error: compareTrials(task, rough, fine.right).error };
    const isFiner = accuracy.relative < rough.accuracy.relative;
    return isFiner && checked.error <= task.tolerance ? checked : onward(checked, round + 1);
  };
  const accuracy = { relative: task.tolerance, floor: task.tolerance };
  return pipe(
    attempt(task, accuracy, planFor(task, accuracy, followedSlope)),
    E.map((first) => onward(first, 1)),
  );
}
