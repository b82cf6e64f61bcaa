import * as E from 'fp-ts/lib/Either.js';
import { project, type Box, type Vector } from '#internal/optimize';
import { once } from '../model/cache.js';
import { createModel, type Model, type Result, type Signal } from '../model/index.js';
import { USUAL_SNR_DB } from '../model/noise.js';
import type { Scenario } from '../scenario.js';
import { climateOf, type Climate } from './climate.js';
import { snrDbOf } from './noise.js';
import type { Variance } from './variance.js';

interface Trial {
  readonly x: Vector;
  readonly signal: Signal;
}

/** What every fit to one scenario shares. */
export interface Solver {
  readonly model: Model;
  /** The same on a cheaper mesh, for Jacobians and for the early stages of a search. */
  readonly rough: Model;
  readonly box: Box;
  readonly climate: Climate;
  /** The mesh's own error, below which noise cannot be measured. */
  readonly noiseFloor: number;
  /** Trial unknowns with their rough signals, solved on first use. */
  readonly trials: () => readonly Trial[];
}

export interface Solvers {
  readonly first: Solver;
  /** One whose mesh errs by much less than this noise. */
  readonly suiting: (noise: Variance) => Solver;
}

/** The mesh's error is the same at every step, so the filter does not average it away as it does noise. */
const MESH_ERROR_OVER_NOISE = 1 / 16;
const TOLERANCES = { finest: 5e-4, coarsest: 5e-3, rough: 2e-2 };
/** Where the SNR is not given, the mesh suits the usual one until the readings prove cleaner than this. */
const CLEAN_SNR_DB = 40;
const TRIALS = { perUnknown: 100, most: 1000, depthM: 100 };

const toleranceAt = (snrDb: number): number =>
  Math.min(TOLERANCES.coarsest, Math.max(TOLERANCES.finest, MESH_ERROR_OVER_NOISE * 10 ** (-snrDb / 20)));

/** A fit asks for one point several times running, and the next step starts from it. */
function rememberLast<A>(compute: (x: Vector) => A): (x: Vector) => A {
  let last: { x: Vector; result: A } | undefined;
  return (x) => {
    if (!last?.x.every((value, i) => value === x[i])) last = { x: x.slice(), result: compute(x) };
    return last.result;
  };
}

const modelAt = (scenario: Scenario, tolerance: number): Result<Model> =>
  E.map((model: Model) => ({
    ...model,
    signal: rememberLast(model.signal),
    linearize: rememberLast(model.linearize),
  }))(createModel({ ...scenario, tolerance }));

/** The ground and the beam can act on the signal more weakly than a rough mesh errs, so they get none. */
function roughModel(scenario: Scenario, model: Model, tolerance: number): Model {
  const isAllowed =
    !scenario.mesh && tolerance < TOLERANCES.rough && model.unknowns.length === model.profileUnknowns;
  return isAllowed ? E.getOrElse(() => model)(modelAt(scenario, TOLERANCES.rough)) : model;
}

/** Those of the points at which the field can be computed. */
const trialsAt = (model: Model, points: readonly Vector[]): Trial[] =>
  points.flatMap((x) => {
    const solved = model.signal(x);
    return E.isRight(solved) ? [{ x, signal: solved.right }] : [];
  });

/** Deeper air can depart further from the standard, as a random walk does, so its trials are stretched. */
function trialPoints(model: Model, { mean, isFreeForm }: Climate, box: Box): Vector[] {
  const { startingPoints, unknowns, profileUnknowns, heightsM } = model;
  const longest = isFreeForm ? Math.max(1, Math.sqrt(heightsM[heightsM.length - 1] / TRIALS.depthM)) : 1;
  return startingPoints(Math.min(TRIALS.most, TRIALS.perUnknown * unknowns.length)).map((x, index, all) => {
    const stretch = 1 + ((longest - 1) * index) / all.length;
    return project(
      x.map((value, i) => (i < profileUnknowns ? mean[i] + stretch * (value - mean[i]) : value)),
      box,
    );
  });
}

export function createSolvers(scenario: Scenario): Result<Solvers> {
  const { snrDb } = scenario.inversion ?? {};
  const tolerance = scenario.tolerance ?? toleranceAt(Number.isFinite(snrDb) ? Number(snrDb) : USUAL_SNR_DB);
  const created = modelAt(scenario, tolerance);
  if (E.isLeft(created)) return created;
  const model = created.right;
  const rough = roughModel(scenario, model, tolerance);
  const climate = climateOf(model);
  const box = { lower: model.unknowns.map(({ min }) => min), upper: model.unknowns.map(({ max }) => max) };
  const first: Solver = {
    model,
    rough,
    box,
    climate,
    noiseFloor: tolerance ** 2 / 2,
    trials: once(() => trialsAt(rough, trialPoints(rough, climate, box))),
  };
  const fine = once((): Solver => {
    const finer = modelAt(scenario, TOLERANCES.finest);
    return E.isLeft(finer) ? first : { ...first, model: finer.right, noiseFloor: TOLERANCES.finest ** 2 / 2 };
  });
  const isSettled = scenario.tolerance !== undefined || snrDb !== undefined;
  return E.right({
    first,
    suiting: (noise) => (isSettled || snrDbOf(noise) < CLEAN_SNR_DB ? first : fine()),
  });
}
