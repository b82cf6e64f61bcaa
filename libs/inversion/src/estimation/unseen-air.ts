// Real air is never quite a named shape. A sweep fixes the shape's parameters so closely that this is most of the error.
import { applyTransposed, addScaled, type Matrix, type Vector } from '#internal/optimize';
import type { Draw } from '../estimate.js';
import { gridOf } from '../grid/grid.js';
import type { Problem } from '../problem/problem.js';
import { perOwner } from '../support/cache.js';
import { indices, last } from '../support/sequences.js';
import { deviates } from './draws.js';
import { isBred } from './trials.js';

/** Another than that which draws the unknowns. */
const SEED = 2;

/** At each height, of a random walk of M down from the top node. */
export const unseenVariancesOf = (problem: Problem): Vector =>
  problem.heightsM.map((heightM) =>
    isBred(problem) ? problem.tuning.levels.unseenAir.walkPerM * (last(problem.heightsM) - heightM) : 0,
  );

/** That walk's leading modes, each of one standard deviation. A link has none: its duct's own error outweighs them in the loss. */
export const unseenModesOf = perOwner((problem: Problem): Matrix => {
  const [{ modes, walkPerM }, { heightsM }] = [problem.tuning.levels.unseenAir, problem];
  const topM = last(heightsM);
  return indices(isBred(problem) && !gridOf(problem) ? modes : 0).map((k) => {
    const turnRad = (k + 0.5) * Math.PI;
    return heightsM.map(
      (heightM) => (Math.sqrt(2 * walkPerM * topM) / turnRad) * Math.cos((turnRad * heightM) / topM),
    );
  });
});

/** Each draw with a departure of its own, which is the same all along the path. */
export function withUnseenAir(problem: Problem, draws: readonly Draw[]): readonly Draw[] {
  const modes = unseenModesOf(problem);
  if (modes.length === 0) return draws;
  const rows = deviates(draws.length, modes.length, SEED);
  return draws.map(({ m, alongPath }, i) => {
    const moved = (values: Vector): Vector => addScaled(values, applyTransposed(modes, rows[i]), 1);
    return {
      m: moved(m),
      ...(alongPath && { alongPath: alongPath.map((air) => ({ ...air, m: moved(air.m) })) }),
    };
  });
}
