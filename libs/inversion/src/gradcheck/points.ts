// Where the check is made: clear of the bounds, of kinks, and of shadows that leave little but rounding.
import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { startOf } from '../blocks/bounds.js';
import type { Problem } from '../problem/problem.js';
import { clamp, indices, spreadPoints } from '../support/sequences.js';
import { heardIn } from '../synthetic/readings.js';

export interface Points {
  /** The readings are made up here. */
  readonly truth: Vector;
  readonly x: Vector;
  readonly scales: Vector;
}

const SHARE_OF_SCALE = 0.2;
/** An offset that is far off makes outliers of all the readings, which then barely feel the air. */
const OFFSET_SCALE_DB = 3;
const TRIAL_DUCTS = 16;
/** Among the trial ducts, from the best heard. A level is flat where it is highest, so the others lie well apart. */
const RANKS = [0, 4, 8, 12];

/** One of a list of unrelated directions, each about one scale long in every unknown. */
export const directionOf = (scales: Vector, index: number): Vector =>
  spreadPoints(scales.length)(index + 1).map((share, i) => (2 * share - 1) * scales[i]);

function pointsAbout({ unknowns, blocks }: Problem, centre: Vector): Points {
  const scales = blocks.flatMap(({ parameters, isLevelOffset }) =>
    parameters.map(
      ({ scale, min, max }) => SHARE_OF_SCALE * Math.min(scale, isLevelOffset ? OFFSET_SCALE_DB : max - min),
    ),
  );
  const [truth, x] = [0, 1].map((index) =>
    directionOf(scales, index).map((move, i) => {
      const { min, max } = unknowns[i];
      return clamp(centre[i], { min: min + 2 * scales[i], max: max - 2 * scales[i] }) + move;
    }),
  );
  return { truth, x, scales };
}

/** The air's parameters lead the unknowns. The similarity theory has a kink in neutral air, so the stability keeps to one side. */
function withAir({ unknowns, profiles }: Problem, air: Vector): Vector {
  const centre = [...air, ...startOf(unknowns.slice(air.length))];
  if (profiles.type !== 'evaporation' || air.length < 2) return centre;
  const { min, max } = unknowns[1];
  return centre.with(1, (min + max < 0 ? min + Math.min(max, 0) : max + Math.max(min, 0)) / 2);
}

const weakestHeard = (problem: Problem, x: Vector): number =>
  E.match(
    () => 0,
    (outputs: Vector) =>
      heardIn(problem, outputs).reduce((least, { re, im }) => Math.min(least, Math.hypot(re, im)), Infinity),
  )(problem.model.value(x));

/**
 * To be tried in turn. The field is checked near the scenario's own air. But a logarithm magnifies the rounding of a
 * weak field, so decibels are checked first in the duct that is heard best.
 */
export function pointsOf(problem: Problem): Points[] {
  const { unknowns, instruments, profiles } = problem;
  if (!instruments.levels || profiles.parameters.length === 0)
    return [pointsAbout(problem, startOf(unknowns))];
  const ranked = indices(TRIAL_DUCTS)
    .map((i) => pointsAbout(problem, withAir(problem, profiles.trial(i))))
    .map((points) => ({ points, weakest: weakestHeard(problem, points.x) }))
    .sort((a, b) => b.weakest - a.weakest);
  return RANKS.map((rank) => ranked[rank].points);
}
