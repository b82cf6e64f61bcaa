// The error bars that noise-free readings of one duct would be given.
import { scale, transpose, type Matrix, type Vector } from '#internal/optimize';
import { real } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { startOf } from '../../blocks/bounds.js';
import { observedIn } from '../../estimation/hypothesis.js';
import type { Result } from '../../failure.js';
import { levelReading, signOf } from '../../levels.js';
import type { LevelKind } from '../../measurements.js';
import { DB_PER_NEPER, strengthAt } from '../../observations/strength.js';
import type { Problem } from '../../problem/problem.js';
import { quantile } from '../../support/statistics.js';
import { covarianceGiven } from '../information.js';

/** How the receivers report. */
export interface Recording {
  readonly kind: LevelKind;
  readonly noiseDb: number;
  /** The radar's noise at each frequency, for clutter. */
  readonly radarFloorsDb?: Vector;
}

/** By frequency, and then by receiver. */
const strengthsIn = (problem: Problem, kind: LevelKind, outputs: Vector): Matrix =>
  problem.frequenciesHz.map((_, frequency) =>
    problem.scenario.receivers.map((_, receiver) =>
      strengthAt(problem, kind, frequency, receiver)(real, outputs),
    ),
  );

/** So far under the nearest clutter, in the scenario's own air. */
export function radarFloorsOf(problem: Problem, clutterToNoiseDb: number): Result<Vector> {
  const { receivers } = problem.scenario;
  const nearest = receivers.reduce((best, { rangeM }, i) => (rangeM < receivers[best].rangeM ? i : best), 0);
  return E.map((outputs: Vector) =>
    strengthsIn(problem, 'clutter', outputs).map((row) => row[nearest] - clutterToNoiseDb),
  )(problem.model.value(startOf(problem.unknowns)));
}

const powerSumDb = (aDb: number, bDb: number): number =>
  bDb + DB_PER_NEPER * Math.log1p(Math.exp((aDb - bDb) / DB_PER_NEPER));

/** `precision` is the prior's. */
export function covarianceAt(
  problem: Problem,
  x: Vector,
  precision: Matrix,
  { kind, noiseDb, radarFloorsDb }: Recording,
): Result<Matrix> {
  const { model, directions, frequenciesHz, layout, tuning } = problem;
  return E.flatMap(model.jvp(x, directions), ({ value, tangents }) => {
    const heardDb = strengthsIn(problem, kind, value).map((row, i) =>
      radarFloorsDb ? row.map((db) => powerSumDb(db, radarFloorsDb[i])) : row,
    );
    const readings = heardDb.flatMap((row, i) =>
      row.map((db, receiver) => levelReading(receiver, { kind, db: signOf(kind) * db }, frequenciesHz[i])),
    );
    // The observation counts a radar's floor from its weakest readings.
    const outputs = (radarFloorsDb ?? []).reduce<Vector>(
      (soFar, floorDb, i) =>
        soFar.with(
          (layout.noiseFloorDb as Vector)[i],
          floorDb - quantile(heardDb[i], tuning.levels.floor.share),
        ),
      value,
    );
    return pipe(
      observedIn(problem, { time: 0, readings }, {}),
      E.flatMap(({ residuals }) => residuals.jvp(outputs, tangents)),
      E.flatMap((pushed) =>
        covarianceGiven(
          precision,
          transpose(pushed.tangents, pushed.value.length).map((row) => scale(row, 1 / noiseDb)),
        ),
      ),
    );
  });
}
