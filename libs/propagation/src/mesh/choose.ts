/** One mesh for the whole path: the cheapest that passes, or the one that the scene gives. */
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Outcome } from '../failure.js';
import { wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import { checkScene } from '../validate.js';
import { sceneWarnings, toleranceWarnings } from '../warnings.js';
import { DEFAULT_PADE, design, type DesignedLeg, sketch } from './design.js';
import { STEEPEST_FOLLOWED_SLOPE, wholeLayout } from './legs.js';
import type { Accuracy, Needs } from './needs.js';
import { type MeshPlan, wholePath } from './plan.js';
import {
  attempt,
  type CheckedTrial,
  compareTrials,
  firstAccuracy,
  type Planner,
  plannerOf,
  refine,
  type Trial,
  WORK_BUDGET,
} from './refine.js';
import { briefsAt, coarsened, type Task, taskOf } from './task.js';

/** Where a given mesh can carry the wider spectrum, its taper and absorber are made to add nothing to its error. */
const SPARE_FLOORS = [1e-9, 1e-6];
/** Accuracies to try for the cheapest mesh, as multiples of the tolerance. */
const LADDER = [8, 4, 2, 1, 0.5];
const ROUNDINGS_PER_OCTAVE = 8;

export const hasGivenMesh = ({ mesh = {} }: Scene): boolean =>
  Object.values(mesh).some((value) => value !== undefined);

function carries({ source, mesh = {} }: Scene, { launchedSin }: Needs): boolean {
  const k = wavenumberPerM(source);
  const { dxM, dzM, pade = DEFAULT_PADE } = mesh;
  if (dxM === undefined || dzM === undefined) return false;
  // An approximant spans about a radian for each pole.
  return (k * dxM * launchedSin ** 2) / 4 <= pade[1] && k * dzM * launchedSin <= 2;
}

export function completeGivenMesh(task: Task): { accuracy: Accuracy; leg: DesignedLeg } {
  const [relative, [scene]] = [task.tolerance / 6, task.scenes];
  const whole = wholePath(scene, STEEPEST_FOLLOWED_SLOPE);
  const complete = ([floor, ...higher]: readonly number[]): ReturnType<typeof completeGivenMesh> => {
    const brief = briefsAt(task, { relative, floor })(whole);
    if (higher.length > 0 && !carries(scene, brief.needs)) return complete(higher);
    const needs = coarsened(brief.needs, scene, scene.mesh?.dxM ?? Infinity, ROUNDINGS_PER_OCTAVE);
    return { accuracy: brief.accuracy, leg: design({ ...brief, needs }) };
  };
  return complete([...SPARE_FLOORS.filter((floor) => floor < relative), relative]);
}

/** A given mesh's distance from a chosen one, unless that one would cost too much. */
export function checkOfGiven(task: Task, given: Pick<Trial, 'fields'>): CheckedTrial['check'] {
  const free = { ...task, scenes: task.scenes.map(({ mesh: _, ...scene }) => scene) };
  const { legs, work } = wholeLayout(free, firstAccuracy(free), Infinity);
  if (work > WORK_BUDGET) return undefined;
  return pipe(
    refine(free, plannerOf(free, legs)),
    E.match(
      () => undefined,
      (fine) => compareTrials(task, given, fine),
    ),
  );
}

export function onGivenMesh(task: Task): Outcome<CheckedTrial> {
  const { accuracy, leg } = completeGivenMesh(task);
  return pipe(
    attempt(task, accuracy, [leg]),
    E.map((given) => ({ ...given, check: checkOfGiven(task, given) })),
  );
}

function cheapest(task: Task, planAt: Planner, fine: CheckedTrial): CheckedTrial {
  for (const multiple of LADDER) {
    const relative = Math.min(0.2, multiple * task.tolerance);
    if (relative <= fine.accuracy.relative) break;
    const accuracy = { relative, floor: (relative * fine.accuracy.floor) / fine.accuracy.relative };
    const trial = attempt(task, accuracy, planAt(accuracy));
    if (E.isLeft(trial)) continue;
    const check = compareTrials(task, trial.right, fine);
    // The fine mesh's own error may hide a part of this one's.
    if (check.error <= 0.8 * task.tolerance) return { ...trial.right, check };
  }
  return fine;
}

/** Whether the receivers cut the usual order's steps to under a half, so that a lower order may do. */
function isCutShort(task: Task): boolean {
  const [scene] = task.scenes;
  const stops = new Set(scene.receivers.map(({ rangeM }) => rangeM)).size;
  if (stops === 1) return false;
  const brief = briefsAt(task, firstAccuracy(task))(wholePath(scene, STEEPEST_FOLLOWED_SLOPE));
  // What the air's layers take off a step, they take off that of any order.
  const { toM, plan } = sketch({ ...brief, needs: { ...brief.needs, variationPerM: 0 } });
  return stops > (2 * toM) / plan.dxM;
}

function onCheapestMesh(given: Task): Outcome<CheckedTrial> {
  const task = { ...given, mayLowerOrder: isCutShort(given) };
  const planAt = plannerOf(task, wholeLayout(task, firstAccuracy(task), WORK_BUDGET / 4).legs);
  return pipe(
    refine(task, planAt),
    E.map((fine) => cheapest(task, planAt, fine)),
  );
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
  /** Whether only each receiver's level counts, and no phase. */
  readonly inLevels?: boolean;
}

/** The cheapest mesh found to meet the scene's tolerance, keeping whatever its `mesh` gives. */
export const planMesh = (
  scene: Scene,
  { variants = [], upToGain = false, inLevels = false }: MeshOptions = {},
): Outcome<PlannedMesh> =>
  pipe(
    [scene, ...variants],
    E.traverseArray(checkScene),
    E.map(() => ({ ...taskOf(scene, variants), upToGain, inLevels })),
    E.flatMap((task) =>
      pipe(
        (hasGivenMesh(scene) ? onGivenMesh : onCheapestMesh)(task),
        E.map(({ course, check }) => ({
          plan: course[0].plan,
          estimatedError: check?.error,
          warnings: [
            ...sceneWarnings(scene, course),
            ...toleranceWarnings(hasGivenMesh(scene), task.tolerance, check?.error),
          ],
        })),
      ),
    ),
  );
