/** Where to cut the path into legs, and how steep a slope each can afford to follow. */
import { BLOCKED_STEP_SHARE } from '../discrete/route.js';
import { rowCount } from '../discrete/grid.js';
import type { Scene } from '../scene.js';
import { type DesignedLeg, sketch } from './design.js';
import type { Accuracy } from './needs.js';
import { type Leg, pathEndM, wholePath } from './plan.js';
import { briefsAt, type Task } from './task.js';

/** 1 in 5, about 11°. */
export const STEEPEST_FOLLOWED_SLOPE = 0.2;
const GENTLEST_FOLLOWED_SLOPE = 0.01;
/** Counts of equal legs to try. The two at the ends are then cut further. */
const EVEN_LEGS = [4, 8, 16];
/** Of a leg at an end of the path to the next one in. */
const SHRINKING = 4;
/** As a share of the path. */
const SHORTEST_END_LEG = 1 / 256;
/** As shares of the path from either end. */
const SCOUT_CUTS = [1 / 128, 1 / 16];
/** What setting a leg up and handing the field over cost, in the units of a march's work. */
const HANDOVER = { work: 3e5, perRow: 40 };

export const workOf = (course: readonly DesignedLeg[]): number =>
  course.reduce(
    (total, { work, plan, entry }) =>
      total + work + (entry ? HANDOVER.work + HANDOVER.perRow * rowCount(plan) : 0),
    0,
  );

/** The steepest waves are needed near the source, about the nearest receivers and on the last approach. */
function cutsM(scene: Scene, evenLegs: number): number[] {
  const endM = pathEndM(scene);
  const nearestM = scene.receivers.reduce((least, { rangeM }) => Math.min(least, rangeM), endM);
  const shrinking = (downToM: number): number[] =>
    Array.from(
      { length: Math.ceil(Math.log(endM / evenLegs / downToM) / Math.log(SHRINKING) - 1e-9) },
      (_, i) => endM / evenLegs / SHRINKING ** (i + 1),
    );
  const cornersM = scene.terrain?.rangesM ?? [];
  // A cut just beside a point of the terrain would only add a step.
  const snapped = (x: number): number =>
    cornersM.find((corner) => Math.abs(corner - x) < 0.02 * Math.min(x, endM - x, endM / evenLegs)) ?? x;
  // The steep waves of a near receiver need go no further than it.
  const atReceiver = (x: number): number =>
    scene.receivers.reduce(
      (most, { rangeM }) => (rangeM <= x && rangeM > x / (SHRINKING - 1) ? Math.max(most, rangeM) : most),
      0,
    ) || x;
  const inner = [
    ...shrinking(Math.min(SHORTEST_END_LEG * endM, (SHRINKING - 1) * nearestM))
      .map(atReceiver)
      .reverse(),
    ...Array.from({ length: evenLegs - 1 }, (_, i) => ((i + 1) * endM) / evenLegs),
    ...shrinking(SHORTEST_END_LEG * endM).map((lengthM) => endM - lengthM),
  ];
  return [0, ...inner.map(snapped), endM];
}

/** Following steep ground takes steep waves. Where those cost too much, more of the ground blocks instead. */
function withinBudget(
  sketched: readonly DesignedLeg[],
  sketchOf: (leg: Leg) => DesignedLeg,
  budget: number,
): DesignedLeg[] {
  const course = [...sketched];
  while (workOf(course) > budget) {
    const [dearest] = course
      .filter(
        ({ followedSlope, plan }) => plan.absorber.damping > 0 && followedSlope / 2 > GENTLEST_FOLLOWED_SLOPE,
      )
      .sort((a, b) => b.work - a.work);
    if (!dearest) break;
    const { fromM, toM, followedSlope } = dearest;
    course[course.indexOf(dearest)] = sketchOf({ fromM, toM, followedSlope: followedSlope / 2 });
  }
  return course;
}

const sketcher = (task: Task, accuracy: Accuracy): ((leg: Leg) => DesignedLeg) => {
  const briefOf = briefsAt(task, accuracy);
  return (leg) => sketch(briefOf(leg));
};

export interface Layout {
  readonly legs: readonly Leg[];
  /** Of one march, at the accuracy that it was laid out for. */
  readonly work: number;
}

/** The whole path as one leg. */
export function wholeLayout(task: Task, accuracy: Accuracy, budget: number): Layout {
  const sketchOf = sketcher(task, accuracy);
  return layoutOf(
    withinBudget([sketchOf(wholePath(task.scenes[0], STEEPEST_FOLLOWED_SLOPE))], sketchOf, budget),
  );
}

const legsBetween = (cuts: readonly number[]): Leg[] =>
  cuts.slice(1).map((toM, i) => ({ fromM: cuts[i], toM, followedSlope: STEEPEST_FOLLOWED_SLOPE }));

const layoutOf = (course: readonly DesignedLeg[]): Layout => ({
  legs: course.map(({ fromM, toM, followedSlope, blockedDxM }) => ({
    fromM,
    toM,
    followedSlope,
    blockedDxM,
  })),
  work: workOf(course),
});

/** The cut that costs least with every slope followed, and then the slopes that the budget allows. */
export function cheapestLayout(task: Task, accuracy: Accuracy, budget: number): Layout {
  const [scene] = task.scenes;
  const briefOf = briefsAt(task, accuracy);
  // The steps over blocked ground are those that the usual order would take.
  const sketchOf = (leg: Leg): DesignedLeg => {
    const brief = briefOf(leg);
    const { dxM } = sketch({ ...brief, mayLowerOrder: false }).plan;
    return sketch({ ...brief, leg: { ...leg, blockedDxM: BLOCKED_STEP_SHARE * dxM } });
  };
  const [best] = [[0, pathEndM(scene)], ...EVEN_LEGS.map((count) => cutsM(scene, count))]
    .map((cuts) => legsBetween(cuts).map(sketchOf))
    .sort((a, b) => workOf(a) - workOf(b));
  return layoutOf(withinBudget(best, sketchOf, budget));
}

/**
 * A far cheaper layout that errs towards too strong a field: away from the two ends it follows no slope, and takes
 * the ground for a row of knife edges.
 */
export function scoutingLayout(task: Task, accuracy: Accuracy, budget: number): Layout {
  const [endM, sketchOf] = [pathEndM(task.scenes[0]), sketcher(task, accuracy)];
  const cuts = [0, ...SCOUT_CUTS, ...SCOUT_CUTS.map((share) => 1 - share).reverse(), 1].map(
    (share) => share * endM,
  );
  const legs = legsBetween(cuts).map((leg) =>
    leg.fromM > 0 && leg.toM < endM ? { ...leg, followedSlope: 0 } : leg,
  );
  return layoutOf(withinBudget(legs.map(sketchOf), sketchOf, budget));
}
