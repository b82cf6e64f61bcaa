// The one prior of air that can take almost any shape. It is stated for M's gradient, and carried from
// there to the family's unknowns.
import {
  addScaled,
  addScaledMatrix,
  apply,
  cholesky,
  diagonalMatrix,
  gram,
  invertCholesky,
  multiply,
  project,
  scale,
  solveLower,
  subtract,
  symmetricMatrix,
  transpose,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import { shapeProfile } from 'ductwave/atmosphere';
import { varianceOf } from '../../estimation/variance.js';
import { once } from '../../support/cache.js';
import { last } from '../../support/sequences.js';
import type { GradientNoise, Tuning } from '../../tuning.js';
import type { HeavyTail, Setting } from '../block.js';
import { boxOf } from '../bounds.js';
import type { AirStatistics } from './statistics.js';
import { freeFormChange } from './change.js';
import {
  activityWithin,
  correlationOf,
  departuresOf,
  gradientRowsOf,
  layersOf,
  type Layer,
} from './layers.js';
import type { Profiles } from './profiles.js';

/** An unbounded unknown's scale, times this, only keeps the covariance finite where M does not. */
const SCALE_SLACK = 20;

/** The unknowns' covariance, were each row's combination of them measured with unit variance. */
function covarianceGiven({ parameters }: Profiles, rows: Matrix): Matrix {
  const slack = parameters.map(
    ({ scale, min, max }) => (scale * (max - min < Infinity ? 1 : SCALE_SLACK)) ** 2,
  );
  const factor = cholesky(
    addScaledMatrix(gram(rows, slack.length), diagonalMatrix(slack.map((each) => 1 / each)), 1),
  );
  return factor ? invertCholesky(factor) : diagonalMatrix(slack);
}

/** The unknowns' covariance where the gradients have a part that neighbours share, and one that each layer has alone. */
function covarianceOf(
  profiles: Profiles,
  layers: readonly Layer[],
  x: Vector,
  { walkPerM, sigma, coherenceM }: GradientNoise,
): Matrix {
  const shared = correlationOf(layers, coherenceM);
  const ofGradients = symmetricMatrix(
    layers.length,
    (i, j) => sigma ** 2 * shared[i][j] + (i === j ? walkPerM / layers[i].thicknessM : 0),
  );
  const factor = cholesky(ofGradients) as Matrix;
  const columns = transpose(gradientRowsOf(layers, profiles.profile.jacobian(x)));
  return covarianceGiven(profiles, transpose(columns.map((column) => solveLower(factor, column))));
}

/** The gradient is mostly near the standard one, and mostly that of the layer below. */
function heavyTailsOf(
  layers: readonly Layer[],
  departures: Vector,
  rows: Matrix,
  usualM: number,
  { gradient, bend }: Tuning['air']['tails'],
): HeavyTail[] {
  return layers.flatMap(({ thicknessM, middleM }, i) => {
    const own = {
      value: departures[i],
      row: rows[i],
      width: gradient.width,
      power: (gradient.power * thicknessM) / usualM,
    };
    if (i === 0) return [own];
    const apart = (middleM - layers[i - 1].middleM) / usualM;
    const row = scale(subtract(rows[i], rows[i - 1]), 1 / apart);
    return [
      own,
      {
        value: (departures[i] - departures[i - 1]) / apart,
        row,
        width: bend.width,
        power: bend.power * apart,
      },
    ];
  });
}

export function freeFormAir(setting: Setting, profiles: Profiles, name: string): AirStatistics {
  const { air } = setting.tuning;
  const { parameters, knotsM, profile } = profiles;
  const [layers, topM] = [layersOf(knotsM), last(knotsM)];
  const standard = profiles.nearestTo(shapeProfile({ shape: 'standard' }));
  const [covariance, changeShape] = [air.prior, air.changeShape].map((noise) =>
    covarianceOf(profiles, layers, standard, noise),
  );
  const size = varianceOf(1, air.prior.weight);
  const prior = {
    retention: 0,
    mean: standard,
    components: [{ name: `${name}.prior`, shape: covariance, size }],
  };

  const departuresAt = (x: Vector): Vector => departuresOf(layers, profile.value(x));
  const leastSquaresAt = (x: Vector): Matrix =>
    multiply(covarianceGiven(profiles, profile.jacobian(x)), transpose(profile.jacobian(x)));
  const whereAffine = once(() => leastSquaresAt(standard));
  const toUnknownsAt = (x: Vector): Matrix => (profile.isAffine() ? whereAffine() : leastSquaresAt(x));
  const topLayerM = layers[layers.length - 1].thicknessM;
  const activityNearTop = activityWithin(layers, air.topLayer.reach * topLayerM);

  const trials: Vector[] = [];
  // Deeper air can depart further from the standard, as a random walk does, so its trials are stretched.
  const furthest = Math.max(1, Math.sqrt(topM / air.trialDepthM));

  return {
    covariance,
    prior: () => prior,
    heavyTails: (x) =>
      heavyTailsOf(
        layers,
        departuresAt(x),
        gradientRowsOf(layers, profile.jacobian(x)),
        topM / air.tails.layers,
        air.tails,
      ),
    // The receivers barely sense the top layer, and a miss there shifts all of M below it.
    unseenError: (x) => {
      const departures = departuresAt(x);
      const { ofOwn, ofNearby, least } = air.topLayer;
      const sigma =
        topLayerM * Math.hypot(ofOwn * last(departures), ofNearby * last(activityNearTop(departures)), least);
      return apply(
        toUnknownsAt(x),
        knotsM.map((heightM) => (heightM < topM ? sigma : 0)),
      );
    },
    next: freeFormChange(setting, name, { knotsM, standard, changeShape, departuresAt, toUnknownsAt }),
    trials: (index, count) => {
      const departure = subtract((trials[index] ??= profiles.trial(index)), standard);
      return project(addScaled(standard, departure, 1 + ((furthest - 1) * index) / count), boxOf(parameters));
    },
    describe: () => [],
  };
}
