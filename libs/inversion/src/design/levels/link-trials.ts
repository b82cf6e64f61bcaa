// Made-up steps of a link, read off its table, and what the inversion's cells make of some of their channels.
import { zeros, type Vector } from '#internal/optimize';
import { evenlyAmong, gaussianDraws } from '../../estimation/draws.js';
import { cellsOf, placeOn, weightsOf, type Grid } from '../../grid/grid.js';
import { summaryOf } from '../../grid/summary.js';
import type { Column, Table } from '../../grid/table.js';
import { update } from '../../grid/update.js';
import type { Gaussian } from '../../problem/prior.js';
import { indices, total } from '../../support/sequences.js';
import { seededRandom } from '../../synthetic/random.js';
import { LEVEL_DESIGN } from './settings.js';

/** A link with every channel that may be added to it. */
export interface Bench {
  readonly grid: Grid;
  readonly table: Table;
  readonly prior: Gaussian;
  readonly noiseDb: number;
  /** Of a strength. */
  readonly floorDb: number;
}

export interface Trial {
  readonly heightM: number;
  /** With noise, for each column of the table. */
  readonly strengthsDb: ReadonlyMap<Column, number>;
}

export interface Finding {
  readonly trueM: number;
  readonly foundM: number;
  readonly isAmbiguous: boolean;
  /** Not ambiguous, and yet far outside its error bar. */
  readonly isWrong: boolean;
  /** Of each place on the first axis. */
  readonly chances: Vector;
}

/** Not that of `gaussianDraws`, or the noise would follow the site's errors. */
const SEED = 2;
/** `update` reads only a reading's strength, and whether it is a bound. */
const ANY_CHANNEL = { kind: 'power', db: 0, frequency: 0, receiver: 0 } as const;

const partOf = ({ mean, covariance }: Gaussian, kept: readonly number[]): Gaussian => ({
  mean: kept.map((i) => mean[i]),
  covariance: kept.map((i) => kept.map((j) => covariance[i][j])),
});

/** Off a cell's centre by these shares of its widths, since no real duct lies on the grid. */
const strengthWithin = ({ axes }: Grid, { strengthsDb }: Column, cell: number, shifts: Vector): number =>
  axes.reduce((strengthDb, axis, i) => {
    const toward = shifts[i] < 0 ? -1 : 1;
    const side = axis.centres[placeOn(axis, cell) + toward] === undefined ? -toward : toward;
    return strengthDb + side * shifts[i] * (strengthsDb[cell + side * axis.stride] - strengthsDb[cell]);
  }, strengthsDb[cell]);

/** Equally likely under the prior. Every choice of channels meets the same trials, so that luck does not rank them. */
export function trialsOn({ grid, table, prior, noiseDb }: Bench): Trial[] {
  const [{ axes, points, site }, { trials: count }] = [grid, LEVEL_DESIGN.link];
  const { uniform, normal } = seededRandom(SEED);
  const weights = weightsOf(grid, cellsOf(grid, prior));
  const byHeight = indices(points.length).sort((a, b) => points[a][0] - points[b][0]);
  const sites = gaussianDraws(partOf(prior, indices(axes.length + site).slice(axes.length)), count);
  return evenlyAmong(
    byHeight.map((cell) => weights[cell]),
    count,
  ).map((at, trial) => {
    const [cell, shifts] = [byHeight[at], axes.map(() => uniform(-0.5, 0.5))];
    const heardIn = (column: Column): number =>
      strengthWithin(grid, column, cell, shifts) +
      total(sites[trial].map((value, i) => value * column.slopes[cell * site + i])) +
      noiseDb * normal();
    return {
      heightM: points[cell][0] + shifts[0] * axes[0].width,
      strengthsDb: new Map(table.flat().map((column) => [column, heardIn(column)])),
    };
  });
}

const withSite = (grid: Grid, site: number): Grid => ({ ...grid, site, size: 1 + site + site ** 2 });

/** As `invert` would find each trial from these columns alone. */
export function findingsOf(bench: Bench, trials: readonly Trial[], columns: readonly Column[]): Finding[] {
  const { grid: whole, prior, noiseDb, floorDb } = bench;
  const { axes, points, site, problem } = whole;
  // The errors of receivers and frequencies that are not chosen would only cost time.
  const felt = indices(site).filter((i) =>
    columns.some(({ slopes }) => points.some((_, cell) => slopes[cell * site + i] !== 0)),
  );
  const [grid, airOnly] = [withSite(whole, felt.length), withSite(whole, 0)];
  const narrowed = columns.map((column) => ({
    ...column,
    slopes: Float64Array.from(points.flatMap((_, cell) => felt.map((i) => column.slopes[cell * site + i]))),
  }));
  const before = cellsOf(grid, partOf(prior, [...indices(axes.length), ...felt.map((i) => axes.length + i)]));
  return trials.map(({ heightM, strengthsDb }) => {
    const cells = before.slice();
    columns.forEach((column, i) => {
      const strengthDb = Math.max(floorDb, strengthsDb.get(column) as number);
      update(
        grid,
        cells,
        narrowed[i],
        { ...ANY_CHANNEL, strengthDb, isBound: strengthDb === floorDb },
        noiseDb ** 2,
      );
    });
    const weights = weightsOf(grid, cells);
    const { mean, covariance, rivals } = summaryOf(airOnly, weights, weights);
    const chances = zeros(axes[0].centres.length);
    weights.forEach((weight, cell) => (chances[placeOn(axes[0], cell)] += weight));
    const isAmbiguous = rivals.length > 0 || !problem.blocks[0].describe(mean, covariance)[0].determined;
    const isFar = (mean[0] - heightM) ** 2 > problem.tuning.verdict.distinctSigmas ** 2 * covariance[0][0];
    return { trueM: heightM, foundM: mean[0], isAmbiguous, isWrong: isFar && !isAmbiguous, chances };
  });
}
