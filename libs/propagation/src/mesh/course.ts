/** The field alone needs no single mesh: these find it to the tolerance by whatever course costs least. */
import { STANDARD_GRADIENT } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import type { Outcome } from '../failure.js';
import { INDEX_PER_M_UNIT } from '../physics.js';
import type { Scene } from '../scene.js';
import { greatest } from './bundles.js';
import { factorAt } from './compare.js';
import { type Brief, design, sketch } from './design.js';
import { cheapestLayout, scoutingLayout, STEEPEST_FOLLOWED_SLOPE, wholeLayout } from './legs.js';
import type { Accuracy } from './needs.js';
import { pathEndM, wholePath } from './plan.js';
import {
  attempt,
  type CheckedTrial,
  compareTrials,
  firstAccuracy,
  type Planner,
  plannerOf,
  refine,
  trusting,
  WORK_BUDGET,
} from './refine.js';
import { briefsAt, coarsened, type Task, taskOf } from './task.js';

/** A march is not worth cutting into legs if its first mesh takes some 30 ms and its last ten times that. */
const QUICK_WORK = { first: 2e6, last: 2e7 };
/** The propagation factor that an unchecked solve first allows for. */
const TRUSTED_FACTOR = 1 / 8;
/** Under 0.2 dB, for a field that is within 20 dB of the scatter: the scatter's formula is far rougher than that. */
const TOTAL_TOLERANCE = 2e-2;
/** Of the first march. Over terrain it decides how much of the ground is followed. */
export const FIRST_WORK = { usual: 2.5e7, withTolerance: WORK_BUDGET / 4 };
/** A first look, to see whether the field matters beside the scatter. */
const SCOUT = { work: 4e6, relative: 0.2 };
/** A field 20 dB under the scatter adds 0.04 dB to it. */
const BURIED_SHARE = 0.1;
/** The scatter's formula was fitted to real air, whose small corners already send back echoes as weak as this. */
const SCATTERED_ECHO = 1e-5;
/** Standard air keeps its gradient through the rounding. */
const STANDARD_POTENTIAL_PER_M = 2 * INDEX_PER_M_UNIT * STANDARD_GRADIENT;
const ROUNDING = { perOctave: 2, steps: 24, gradientRatio: 1.05 };

/** On meshes rounded so coarsely that a series of profiles needs few of them. Undefined if the march is not quick. */
function quickPlanner(task: Task, first: Accuracy): Planner | undefined {
  const [scene] = task.scenes;
  const whole = wholePath(scene, STEEPEST_FOLLOWED_SLOPE);
  const briefAt = ({ relative, floor }: Accuracy): Brief => {
    const brief = briefsAt(task, { relative, floor: Math.min(relative, 2 ** Math.floor(Math.log2(floor))) })(
      whole,
    );
    return {
      ...brief,
      needs: coarsened(brief.needs, scene, pathEndM(scene) / ROUNDING.steps, ROUNDING.perOctave),
    };
  };
  const briefs = new Map<string, Brief>();
  const briefFor = (accuracy: Accuracy): Brief => {
    const key = `${accuracy.relative} ${accuracy.floor}`;
    return briefs.get(key) ?? (briefs.set(key, briefAt(accuracy)).get(key) as Brief);
  };
  if (sketch(briefFor(first)).work > QUICK_WORK.first) return undefined;
  return (accuracy) => {
    const leg = design(briefFor(accuracy));
    const { absorber } = leg.plan;
    const notches = Math.round(
      Math.log(absorber.gradientPerM / STANDARD_POTENTIAL_PER_M) / Math.log(ROUNDING.gradientRatio),
    );
    const gradientPerM = STANDARD_POTENTIAL_PER_M * ROUNDING.gradientRatio ** notches;
    return [{ ...leg, plan: { ...leg.plan, absorber: { ...absorber, gradientPerM } } }];
  };
}

/** Whether a solve will take a good part of a second, or more. */
export function isCostly(scene: Scene): boolean {
  const task = taskOf(scene);
  return wholeLayout(task, firstAccuracy(task), Infinity).work > FIRST_WORK.usual / 2;
}

const inLegs = (task: Task, first: Accuracy, budget: number): Outcome<CheckedTrial> =>
  refine(task, plannerOf(task, cheapestLayout(task, first, budget).legs), first);

/** Where scatter reaches every receiver, a first look tells how closely the field is worth finding. */
function besideScatter(task: Task, scatter: readonly number[], weakest: number): Outcome<CheckedTrial> {
  const [scene] = task.scenes;
  const ignoring = (share: number): Task => ({
    ...task,
    faintestEcho: Math.max(SCATTERED_ECHO, share * weakest),
  });
  const scout = { ...ignoring(TOTAL_TOLERANCE), tolerance: SCOUT.relative };
  const accuracy = firstAccuracy(scout, BURIED_SHARE * weakest);
  const scouted = attempt(
    scout,
    accuracy,
    plannerOf(scout, scoutingLayout(scout, accuracy, SCOUT.work).legs)(accuracy),
  );
  if (E.isLeft(scouted)) return inLegs(task, firstAccuracy(task), FIRST_WORK.usual);

  const { factor } = compareTrials(task, scouted.right, scouted.right);
  const share = greatest(
    scouted.right.fields[0].map((u, i) => factorAt(scene, scene.receivers[i].rangeM, u) / scatter[i]),
  );
  if (share <= BURIED_SHARE)
    return E.right({ ...scouted.right, check: { error: Infinity, totalError: 0, factor } });
  const tolerance = share * BURIED_SHARE < 1 ? Math.max(task.tolerance, TOTAL_TOLERANCE) : task.tolerance;
  const rivalled = { ...ignoring(tolerance), tolerance };
  return E.map((trial: CheckedTrial) =>
    // Its echoes were left out on both meshes, so the field is no closer than this, whatever they show.
    trial.check && trial.coarser && tolerance > task.tolerance
      ? { ...trial, check: { ...trial.check, error: Math.max(trial.check.error, tolerance), totalError: 0 } }
      : trial,
  )(inLegs(rivalled, firstAccuracy(rivalled, factor), FIRST_WORK.usual));
}

/**
 * `scatter` is its propagation factor at each receiver. Unless the scene states a tolerance, a costly field is then
 * found only as closely as the total needs. `isTrusted` leaves a quick march unchecked.
 */
export function onBestCourse(
  given: Task,
  scatter: readonly number[],
  isTrusted = false,
): Outcome<CheckedTrial> {
  const first = firstAccuracy(given, isTrusted ? TRUSTED_FACTOR : 1);
  const planAt = quickPlanner(given, first);
  // A shadow can make a quick march costly after all.
  const quick = planAt && (isTrusted ? trusting : refine)(given, planAt, first, QUICK_WORK.last);
  if (quick && (E.isLeft(quick) || quick.right.coarser)) return quick;

  const task = { ...given, mayLowerOrder: true };
  const seen = firstAccuracy(task, quick && compareTrials(task, quick.right, quick.right).factor);
  if (task.scenes[0].tolerance !== undefined) return inLegs(task, seen, FIRST_WORK.withTolerance);
  const weakest = scatter.reduce((a, b) => Math.min(a, b));
  return weakest > 0
    ? besideScatter({ ...task, scatter }, scatter, weakest)
    : inLegs({ ...task, scatter }, firstAccuracy(task), FIRST_WORK.usual);
}
