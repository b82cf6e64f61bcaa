// How the air is expected to change between steps.
import {
  addScaledMatrix,
  apply,
  cholesky,
  diagonalMatrix,
  dot,
  gram,
  invertCholesky,
  multiply,
  project,
  scaleMatrix,
  subtract,
  symmetricMatrix,
  transpose,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import { STANDARD_GRADIENT } from 'ductwave/atmosphere';
import { profileSpreadGiven, type Climate, type Gaussian } from '../estimation/climate.js';
import { plainnessRows } from '../estimation/plainness.js';
import type { Prior } from '../estimation/posterior.js';
import type { Solver } from '../estimation/solver.js';
import { atLeast, atMost, loosen, valueOf, varianceOf, type Variance } from '../estimation/variance.js';
import type { Comparison, Model } from '../model/index.js';
import type { FilterMemory, TrackerState } from './state.js';

export interface Prediction extends Omit<Prior, 'noise'> {
  /** The covariance of the unknowns before with the unknowns after. */
  readonly link: Matrix;
  readonly intervals: Vector;
}

/** In a usual interval, the air first is taken to change by this share of the climate's variance. */
const FIRST_RATE = varianceOf(0.02, 0.5);
/** And its layers to rise or sink with this variance, in units of a hundredth of the top node's height. */
const FIRST_LIFT = varianceOf(2, 0.5);
const SLOWEST_RATE = 4e-3;
/** Amplitudes are all but blind to smooth change, so their calm says little about the air. */
const SLOWEST_RATE_WITHOUT_PHASES = 1e-2;
/** Faster change than this is a series of jumps. */
const FASTEST_RATES = [0.5, 100];
/** The variance of the step that a rate's logarithm takes in a usual interval. */
const RATE_DRIFT = 0.02;
const LONGEST_DRIFT = 100;
/** How far the scenario's profile is from the first step's, as a share of the climate's variance. */
const FIRST_GUESS_ERROR = varianceOf(0.01, 0.2);
const INTERVALS_KEPT = 9;
/** Layers move together over this share of the top node's height. */
const LIFT_COHERENCE = 0.4;
/** Plainness has this many times its full weight in the time that the air takes to change altogether. */
const PLAINNESS_PULL = 3;
/** At 1 the pull would leave the covariance as it was, to first order. More allows for its bias. */
const PULL_DISTRUST = 1.5;

export const firstRates = ({ isFreeForm }: Climate): Variance[] =>
  isFreeForm ? [FIRST_RATE, FIRST_LIFT] : [FIRST_RATE];

/** The rates that a step has learnt, held to what its readings can vouch for. */
export function credibleRates(rates: readonly Variance[], { readings }: Comparison): Variance[] {
  const isBlind = readings.length > 0 && readings.every(({ phaseRad }) => phaseRad === undefined);
  const slowest = isBlind ? SLOWEST_RATE_WITHOUT_PHASES : SLOWEST_RATE;
  return rates.map((rate, i) => atMost(atLeast(rate, slowest), FASTEST_RATES[i]));
}

/** The lower of two middles, so that an early gap is seen as one. */
const median = (values: Vector): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** How far M's gradient between two of the heights is from the standard one. */
const oddGradient = (heightsM: Vector, m: Vector, low: number, high: number): number =>
  (m[high] - m[low]) / (heightsM[high] - heightsM[low]) - STANDARD_GRADIENT;

/** The covariance of the change that comes of the profile's layers rising and sinking. */
function liftSpread(model: Model, x: Vector): Matrix {
  const { heightsM } = model;
  const [m, rows, top] = [model.m(x), model.mJacobian(x), heightsM.length - 1];
  // The ground does not move, so neither does the steep air just above it.
  const changes = heightsM.map(
    (heightM, i) =>
      oddGradient(heightsM, m, Math.max(0, i - 1), Math.min(top, i + 1)) *
      Math.min(heightsM[top] / 100, heightM / 5),
  );
  const ofM = symmetricMatrix(
    m.length,
    (i, j) =>
      changes[i] * changes[j] * Math.exp((heightsM[j] - heightsM[i]) / (LIFT_COHERENCE * heightsM[top])),
  );
  const toUnknowns = multiply(profileSpreadGiven(model, rows), transpose(rows));
  const halfway = multiply(toUnknowns, ofM);
  return symmetricMatrix(x.length, (i, j) => dot(halfway[i], toUnknowns[j]));
}

/** The precision that pulls toward the climate. */
function pullOf({ model, climate }: Solver, x: Vector): Matrix {
  if (!climate.isFreeForm) {
    return diagonalMatrix(
      model.unknowns.map(({ scale }, i) => (i < model.profileUnknowns ? scale ** -2 : 0)),
    );
  }
  return scaleMatrix(gram(plainnessRows(model, x)), PLAINNESS_PULL);
}

/**
 * Draws what the receivers have not seen toward the climate, so that it neither goes stale nor wanders off.
 * The pull is no new measurement, so its own error is added back to the covariance.
 */
function relax(
  solver: Solver,
  { mean, covariance }: Gaussian,
  turnover: number,
): Gaussian & { link: Matrix } {
  const pull = scaleMatrix(pullOf(solver, mean), turnover);
  const before = cholesky(covariance);
  const after = before && cholesky(addScaledMatrix(invertCholesky(before), pull, 1));
  if (!after) return { mean, covariance, link: covariance };
  const link = invertCholesky(after);
  const gain = multiply(link, pull);
  return {
    mean: project(subtract(mean, apply(gain, subtract(mean, solver.climate.mean))), solver.box),
    covariance: symmetricMatrix(mean.length, (i, j) => link[i][j] + PULL_DISTRUST * dot(gain[i], link[j])),
    link,
  };
}

export function predict(solver: Solver, state: TrackerState, memory: FilterMemory, time: number): Prediction {
  const { model, climate } = solver;
  if (state.time === null) {
    const known = memory.covariance;
    return {
      mean: state.x,
      known,
      shapes: [climate.profileSpread],
      sizes: [FIRST_GUESS_ERROR],
      link: known,
      intervals: [],
    };
  }
  const intervals = [...memory.intervals, time - state.time].slice(-INTERVALS_KEPT);
  const elapsed = (time - state.time) / median(intervals);
  const drift = RATE_DRIFT * Math.min(elapsed, LONGEST_DRIFT);
  const sizes = memory.rates.map((rate) => loosen(rate, drift));
  // However long a gap, the air changes by no more than the climate's own variance.
  const span = 1 / (1 / elapsed + valueOf(sizes[0]));
  const { mean, covariance, link } = relax(
    solver,
    { mean: state.x, covariance: memory.covariance },
    span * valueOf(sizes[0]),
  );
  const shapes = climate.isFreeForm
    ? [climate.profileSpread, liftSpread(model, mean)]
    : [climate.profileSpread];
  return {
    mean,
    known: covariance,
    shapes: shapes.map((shape) => scaleMatrix(shape, span)),
    sizes,
    link,
    intervals,
  };
}
