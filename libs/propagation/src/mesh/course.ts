/** The field alone needs no single mesh: these find it to the tolerance by whatever course costs least. */
import { STANDARD_GRADIENT } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import type { Outcome } from '../failure.js';
import { INDEX_PER_M_UNIT } from '../physics.js';
import type { Scene } from '../scene.js';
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
  TRUSTED_FACTOR,
  trusting,
  WORK_BUDGET,
} from './refine.js';
import { briefsAt, coarsened, type Task, taskOf } from './task.js';

/** A march of no more work than this, some 30 ms, is not worth cutting into legs. */
const QUICK_WORK = 2e6;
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
  if (sketch(briefFor(first)).work > QUICK_WORK) return undefined;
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

function scout(task: Task, weakest: number): Outcome<CheckedTrial> {
  const accuracy = firstAccuracy({ ...task, tolerance: SCOUT.relative }, BURIED_SHARE * weakest);
  return attempt(task, accuracy, plannerOf(task, scoutingLayout(task, accuracy, SCOUT.work).legs)(accuracy));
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
  const quick = quickPlanner(given, firstAccuracy(given, isTrusted ? TRUSTED_FACTOR : 1));
  if (quick) return (isTrusted ? trusting : refine)(given, quick);
  const [scene] = given.scenes;
  const isStated = scene.tolerance !== undefined;
  const weakest = scatter.reduce((a, b) => Math.min(a, b));
  const faintestEcho = weakest > 0 ? Math.max(SCATTERED_ECHO, BURIED_SHARE * weakest) : undefined;
  const task = { ...given, mayLowerOrder: true, ...(!isStated && { scatter, faintestEcho }) };
  let first = firstAccuracy(task);
  if (!isStated && weakest > 0) {
    const scouted = scout(task, weakest);
    if (E.isRight(scouted)) {
      const shares = scouted.right.fields[0].map(
        (u, i) => factorAt(scene, scene.receivers[i].rangeM, u) / scatter[i],
      );
      const { factor } = compareTrials(task, scouted.right, scouted.right);
      const share = shares.reduce((a, b) => Math.max(a, b));
      if (share <= BURIED_SHARE)
        return E.right({ ...scouted.right, check: { error: Infinity, totalError: 0, factor } });
      first = firstAccuracy(task, factor);
    }
  }
  const { legs } = cheapestLayout(task, first, isStated ? FIRST_WORK.withTolerance : FIRST_WORK.usual);
  return refine(task, plannerOf(task, legs), first);
}
