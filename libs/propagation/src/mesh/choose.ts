import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Outcome } from '../failure.js';
import { INDEX_PER_M_UNIT, wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import { checkScene } from '../validate.js';
import { sceneWarnings, toleranceWarnings } from '../warnings.js';
import { DEFAULT_PADE, design } from './design.js';
import { occupiedHeightM } from './limits.js';
import type { MeshPlan } from './plan.js';
import {
  affordableSlope,
  attempt,
  type CheckedTrial,
  compareTrials,
  firstWork,
  planFor,
  refine,
  STEEPEST_FOLLOWED_SLOPE,
  type Task,
  type Trial,
  WORK_BUDGET,
} from './refine.js';
import { type Accuracy, greatestNeeds, mapNeeds, type Needs } from './needs.js';
import { survey } from './survey.js';

const DEFAULT_TOLERANCE = 1e-3;
/** The model of the terrain is itself no better than this. */
const TERRAIN_TOLERANCE = 2e-2;
/** Where a given mesh can carry the wider spectrum, its taper and absorber are made to add nothing to its error. */
const SPARE_FLOORS = [1e-9, 1e-6];
/** Accuracies to try for the cheapest mesh, as multiples of the tolerance. */
const LADDER = [8, 4, 2, 1, 0.5];

export const taskOf = (scene: Scene, variants: readonly Scene[] = [], upToGain = false): Task => ({
  scenes: [scene, ...variants],
  tolerance: scene.tolerance ?? (scene.terrain ? TERRAIN_TOLERANCE : DEFAULT_TOLERANCE),
  upToGain,
});

export const hasGivenMesh = ({ mesh = {} }: Scene): boolean =>
  Object.values(mesh).some((value) => value !== undefined);

/** Rounded up, so that like profiles share a plan and its set-up. */
function coarsened(needs: Needs, scene: Scene): Needs {
  const quantumM =
    0.2 / (wavenumberPerM(scene.source) * (scene.mesh?.dxM ?? Infinity) * INDEX_PER_M_UNIT) || 1;
  return mapNeeds(needs, (value, key) =>
    key === 'highestM' || key === 'negatedLowestM'
      ? quantumM * Math.ceil(value / quantumM)
      : 2 ** (Math.ceil(8 * Math.log2(value)) / 8),
  );
}

function carries({ source, mesh = {} }: Scene, { launchedSin }: Needs): boolean {
  const k = wavenumberPerM(source);
  const { dxM, dzM, pade = DEFAULT_PADE } = mesh;
  if (dxM === undefined || dzM === undefined) return false;
  // An approximant spans about a radian for each pole.
  return (k * dxM * launchedSin ** 2) / 4 <= pade[1] && k * dzM * launchedSin <= 2;
}

export function completeGivenMesh({ scenes, tolerance }: Task): { accuracy: Accuracy; plan: MeshPlan } {
  const relative = tolerance / 6;
  const occupiedM = Math.max(...scenes.map((scene) => occupiedHeightM(scene, STEEPEST_FOLLOWED_SLOPE)));
  const complete = ([floor, ...higher]: readonly number[]): { accuracy: Accuracy; plan: MeshPlan } => {
    const accuracy = { relative, floor };
    const needs = greatestNeeds(scenes.map((scene) => survey(scene, accuracy, STEEPEST_FOLLOWED_SLOPE)));
    if (higher.length > 0 && !carries(scenes[0], needs)) return complete(higher);
    return {
      accuracy,
      plan: design(scenes[0], coarsened(needs, scenes[0]), accuracy, STEEPEST_FOLLOWED_SLOPE, occupiedM),
    };
  };
  return complete([...SPARE_FLOORS.filter((floor) => floor < relative), relative]);
}

/** A given mesh's distance from a chosen one, unless that one would cost too much. */
export function errorOfGiven(task: Task, given: Pick<Trial, 'plan' | 'fields'>): number | undefined {
  const free = { ...task, scenes: task.scenes.map(({ mesh: _, ...scene }) => scene) };
  if (firstWork(free, given.plan.followedSlope) > WORK_BUDGET) return undefined;
  return pipe(
    refine(free, given.plan.followedSlope),
    E.match(
      () => undefined,
      (fine) => compareTrials(task, given, fine).error,
    ),
  );
}

function checkGiven(task: Task): Outcome<CheckedTrial> {
  const { accuracy, plan } = completeGivenMesh(task);
  return pipe(
    attempt(task, accuracy, plan),
    E.map((given) => ({ ...given, error: errorOfGiven(task, given) })),
  );
}

function cheapest(task: Task, fine: CheckedTrial): CheckedTrial {
  for (const multiple of LADDER) {
    const relative = Math.min(0.2, multiple * task.tolerance);
    if (relative <= fine.accuracy.relative) break;
    const accuracy = { relative, floor: (relative * fine.accuracy.floor) / fine.accuracy.relative };
    const trial = attempt(task, accuracy, planFor(task, accuracy, fine.plan.followedSlope));
    if (E.isLeft(trial)) continue;
    const { error } = compareTrials(task, trial.right, fine);
    // The fine mesh's own error may hide a part of this one's.
    if (error <= 0.8 * task.tolerance) return { ...trial.right, error };
  }
  return fine;
}

export interface PlannedMesh {
  readonly plan: MeshPlan;
  /** The largest relative error found against another mesh. Absent when checking would have cost too much. */
  readonly estimatedError?: number;
  readonly warnings: readonly string[];
}

export interface MeshOptions {
  /** The same path under other conditions that the mesh must also serve: other profiles, antennas or grounds. */
  readonly variants?: readonly Scene[];
  /** Whether a complex factor common to all receivers counts as no error. */
  readonly upToGain?: boolean;
}

/** The cheapest mesh found to meet the scene's tolerance, keeping whatever its `mesh` gives. */
export function planMesh(scene: Scene, { variants, upToGain }: MeshOptions = {}): Outcome<PlannedMesh> {
  const task = taskOf(scene, variants, upToGain);
  return pipe(
    task.scenes,
    E.traverseArray(checkScene),
    E.flatMap(() =>
      hasGivenMesh(scene)
        ? checkGiven(task)
        : pipe(
            refine(task, affordableSlope(task)),
            E.map((fine) => cheapest(task, fine)),
          ),
    ),
    E.map(({ plan, error }) => ({
      plan,
      estimatedError: error,
      warnings: [
        ...sceneWarnings(scene, plan),
        ...toleranceWarnings(hasGivenMesh(scene), task.tolerance, error),
      ],
    })),
  );
}
