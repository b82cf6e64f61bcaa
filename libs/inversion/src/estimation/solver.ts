import * as E from 'fp-ts/lib/Either.js';
import { type Box, type Vector } from '#internal/optimize';
import { createModel, type Model, type Result, type Signal } from '../model/index.js';
import type { Scenario } from '../scenario.js';
import { climateOf, type Climate } from './climate.js';
import { snrDbOf, statedNoise } from './noise.js';
import type { Variance } from './variance.js';

export interface Trial {
  readonly x: Vector;
  readonly signal: Signal;
}

/** A model on one mesh, with what every fit on it shares. */
export interface Solver {
  readonly model: Model;
  readonly box: Box;
  readonly climate: Climate;
  /** The mesh's own error, below which noise cannot be measured. */
  readonly noiseFloor: number;
  /** The first `count` trial profiles with their signals, solved on first use. */
  readonly trials: (count: number) => readonly Trial[];
}

export interface Solvers {
  readonly first: Solver;
  /** The cheapest whose mesh errs by much less than this noise. */
  readonly suiting: (noise: Variance) => Solver;
}

/** The mesh's error is the same at every step, so the filter does not average it away as it does noise. */
const MESH_ERROR_OVER_NOISE = 1 / 16;
const COARSEST_TOLERANCE = 5e-3;
const FINEST_TOLERANCE = 5e-4;
/** Where the SNR is not given, the mesh suits 30 dB until the readings prove cleaner than this. */
const CLEAN_SNR_DB = 40;

const toleranceAt = (snrDb: number): number =>
  Math.min(COARSEST_TOLERANCE, Math.max(FINEST_TOLERANCE, MESH_ERROR_OVER_NOISE * 10 ** (-snrDb / 20)));

/** A fit asks for the same point several times running. */
function rememberLast<A>(compute: (x: Vector) => A): (x: Vector) => A {
  let last: { x: Vector; result: A } | undefined;
  return (x) => {
    if (!last?.x.every((value, i) => value === x[i])) last = { x: x.slice(), result: compute(x) };
    return last.result;
  };
}

function solverOf(model: Model, tolerance: number): Solver {
  const signals: Result<Signal>[] = [];
  let points: readonly Vector[] = [];
  return {
    model: { ...model, signal: rememberLast(model.signal), linearize: rememberLast(model.linearize) },
    box: { lower: model.unknowns.map(({ min }) => min), upper: model.unknowns.map(({ max }) => max) },
    climate: climateOf(model),
    noiseFloor: tolerance ** 2 / 2,
    trials: (count) => {
      if (points.length < count) points = model.startingPoints(count);
      return points.slice(0, count).flatMap((x, i) => {
        const signal = (signals[i] ??= model.signal(x));
        return E.isRight(signal) ? [{ x, signal: signal.right }] : [];
      });
    },
  };
}

export function createSolvers(scenario: Scenario): Result<Solvers> {
  const solverAt = (tolerance: number): Result<Solver> =>
    E.map((model: Model) => solverOf(model, tolerance))(createModel(scenario, { tolerance }));
  const isChosen = scenario.tolerance !== undefined || statedNoise(scenario) !== undefined;
  const created = solverAt(scenario.tolerance ?? toleranceAt(scenario.inversion?.snrDb ?? 30));
  if (E.isLeft(created)) return created;
  const first = created.right;
  let fine: Solver | undefined;
  return E.right({
    first,
    suiting: (noise) =>
      isChosen || snrDbOf(noise) < CLEAN_SNR_DB
        ? first
        : (fine ??= E.getOrElse(() => first)(solverAt(FINEST_TOLERANCE))),
  });
}
