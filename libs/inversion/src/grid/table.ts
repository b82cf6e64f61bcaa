// What each channel reads in each cell, solved once. Between solves the readings are linear in the other unknowns.
import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { Result } from '../failure.js';
import { interpretedMap } from '../maps/formula.js';
import { compose } from '../maps/map.js';
import type { LevelKind } from '../measurements.js';
import { strengthAt } from '../observations/strength.js';
import { perOwner, remembering } from '../support/cache.js';
import { indices } from '../support/sequences.js';
import { placeOn, type Grid } from './grid.js';

/** One receiver at one frequency. */
export interface Column {
  /** In each cell, were the other unknowns all 0. */
  readonly strengthsDb: Float64Array;
  /** For each cell in turn, in each of those unknowns. */
  readonly slopes: Float64Array;
  /** The variance of the strength within each cell. */
  readonly blurs: Float64Array;
}

/** By frequency, and then by receiver. */
export type Table = readonly (readonly Column[])[];

const TABLES_KEPT = 24;

function blursOf({ axes, points }: Grid, strengthsDb: Vector): Float64Array {
  return Float64Array.from(points, (_, cell) =>
    axes.reduce((sum, axis) => {
      const place = placeOn(axis, cell);
      const gaps = [-1, 1]
        .filter((side) => axis.centres[place + side] !== undefined)
        .map((side) => (strengthsDb[cell + side * axis.stride] - strengthsDb[cell]) ** 2);
      return sum + gaps.reduce((a, b) => a + b) / gaps.length / 12;
    }, 0),
  );
}

function solved(grid: Grid, kind: LevelKind, origin: Vector): Result<Table> {
  const { problem, axes, points } = grid;
  const { length: receivers } = problem.scenario.receivers;
  const strengths = problem.paths.flatMap((_, frequency) =>
    indices(receivers).map((receiver) => strengthAt(problem, kind, frequency, receiver)),
  );
  const map = compose(
    problem.model,
    interpretedMap((S, outputs) => strengths.map((strength) => strength(S, outputs))),
  );
  const directions = problem.directions.slice(axes.length);
  const pushed = E.traverseArray((point: Vector) => map.jvp(point.concat(origin), directions))(points);
  if (E.isLeft(pushed)) return pushed;
  const columnOf = (channel: number): Column => ({
    strengthsDb: Float64Array.from(pushed.right, ({ value, tangents }) =>
      origin.reduce((sum, at, j) => sum - at * tangents[j][channel], value[channel]),
    ),
    slopes: Float64Array.from(pushed.right.flatMap(({ tangents }) => tangents.map((each) => each[channel]))),
    blurs: blursOf(
      grid,
      pushed.right.map(({ value }) => value[channel]),
    ),
  });
  return E.right(
    problem.paths.map((_, frequency) => indices(receivers).map((i) => columnOf(frequency * receivers + i))),
  );
}

const tablesOf = perOwner((grid: Grid) =>
  remembering(TABLES_KEPT, (kind: LevelKind, ...origin: number[]) => solved(grid, kind, origin)),
);

/** Solved near the expected values of the other unknowns. A tide therefore brings a new table now and then. */
export function tableNear(grid: Grid, kind: LevelKind, expected: Vector): Result<Table> {
  const origin = grid.problem.blocks.slice(1).flatMap(({ parameters, first, linearSpan }) =>
    parameters.map(({ start }, i) => {
      const departure = expected[first + i] - start;
      return linearSpan ? start + linearSpan * Math.round(departure / linearSpan) : start;
    }),
  );
  return tablesOf(grid)(kind, ...origin);
}
