// One step's readings, taken into the cells and described.
import * as E from 'fp-ts/lib/Either.js';
import type { Estimate } from '../estimate.js';
import type { Weighing } from '../estimation/conclude.js';
import { describeLevels, describeProfile, remarksOn } from '../estimation/describe.js';
import { learn, valueOf, type Variance } from '../estimation/variance.js';
import { isVague, objectionIf, statusOf } from '../estimation/verdict.js';
import type { Result } from '../failure.js';
import { levelNoise } from '../observations/level-noise.js';
import { fittedLevel, type Heard } from '../observations/levels.js';
import { total } from '../support/sequences.js';
import { worded } from '../warnings.js';
import type { Cells, Grid } from './grid.js';
import { summaryOf, type Summary } from './summary.js';
import { tableNear, type Table } from './table.js';
import { expectedIn, update } from './update.js';

/** For each receiver at each frequency: a fading share of its readings that were no ordinary noise. */
export type Strays = Readonly<Record<string, number>>;

export interface GridConclusion {
  readonly estimate: Estimate;
  readonly cells: Cells;
  readonly summary: Summary;
  readonly noise: Variance;
  readonly strays: Strays;
  readonly weighing: Weighing;
}

interface Outlook {
  readonly time: number;
  readonly cells: Cells;
  readonly noise: Variance;
  /** Absent at the first step. */
  readonly strays?: Strays;
}

export function describeCells(
  { problem }: Grid,
  { mean, covariance, draws, rivals }: Summary,
): ReturnType<typeof describeProfile> & Pick<Estimate, 'alternatives'> {
  return {
    ...describeProfile(problem, mean, covariance, draws),
    ...(rivals.length > 0 && { alternatives: rivals.map((x) => problem.m.value(x)) }),
  };
}

export function concludeOnGrid(grid: Grid, heard: readonly Heard[], before: Outlook): Result<GridConclusion> {
  const { problem, points, size } = grid;
  const expected = summaryOf(grid, before.cells).mean;
  const found = E.traverseArray(({ kind, frequency, receiver }: Heard) =>
    E.map((table: Table) => table[frequency][receiver])(tableNear(grid, kind, expected)),
  )(heard);
  if (E.isLeft(found)) return found;

  const [cells, columns, law] = [before.cells.slice(), found.right, levelNoise(problem)];
  const updates = heard.map((each, i) => update(grid, cells, columns[i], each, valueOf(before.noise)));
  const [sumOfSquares, count] = (['sumOfSquares', 'count'] as const).map((part) =>
    total(updates.map(({ sample }) => sample[part])),
  );
  const noise = law.isStated ? before.noise : learn(before.noise, { sumOfSquares, count });

  const summary = summaryOf(grid, cells);
  const profile = describeCells(grid, summary);
  const modelledDb = columns.map((column) =>
    total(points.map((_, cell) => cells[cell * size] * expectedIn(grid, cells, column, cell))),
  );
  const readings = heard.map((each, i) => fittedLevel(problem, each, modelledDb[i]));
  const { sigmas, memory, most } = problem.tuning.grid.strays;
  const own = heard.map(({ frequency, receiver, strengthDb, isBound }, i): [string, number] => {
    const missDb = isBound ? Math.max(0, modelledDb[i] - strengthDb) : modelledDb[i] - strengthDb;
    const [channel, stray] = [
      `${frequency} ${receiver}`,
      Math.min(1, (missDb / sigmas) ** 2 / valueOf(noise)),
    ];
    return [channel, memory * (before.strays?.[channel] ?? stray) + (1 - memory) * stray];
  });
  const strays = { ...before.strays, ...Object.fromEntries(own) };
  const objections = [
    ...objectionIf(own.some(([, share]) => share > most) || valueOf(noise) > law.levels.hopeless, 'misfit', {
      code: 'level-misfit',
    }),
    ...objectionIf(summary.rivals.length > 0, 'ambiguous', { code: 'rival-ducts' }),
    ...objectionIf(isVague(problem, profile), 'ambiguous', { code: 'undetermined' }),
  ];
  const status = statusOf(objections);
  const estimate: Estimate = {
    time: before.time,
    status,
    ...profile,
    ...describeLevels(readings, noise),
    iterations: 0,
    setAside: [],
    ...worded([
      ...objections.flatMap(([own, warning]) => (own === status ? [warning] : [])),
      ...remarksOn(problem, summary),
    ]),
  };
  const cost = -2 * total(updates.map(({ evidence }) => Math.log(evidence)));
  return E.right({ estimate, cells, summary, noise, strays, weighing: { cost, independence: 1 } });
}
