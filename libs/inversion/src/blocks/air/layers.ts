// Free-form air as layers between the knots, each with its gradient's departure from the standard atmosphere's.
import {
  dot,
  scale,
  subtract,
  symmetricMatrix,
  zeroMatrix,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import { STANDARD_GRADIENT } from 'ductwave/atmosphere';
import { total } from '../../support/sequences.js';

export interface Layer {
  readonly middleM: number;
  readonly thicknessM: number;
}

export const layersOf = (knotsM: Vector): Layer[] =>
  knotsM.slice(1).map((topM, i) => ({ middleM: (topM + knotsM[i]) / 2, thicknessM: topM - knotsM[i] }));

export const departuresOf = (layers: readonly Layer[], m: Vector): Vector =>
  layers.map(({ thicknessM }, i) => (m[i + 1] - m[i]) / thicknessM - STANDARD_GRADIENT);

/** From the Jacobian of M at the knots to that of each layer's gradient. */
export const gradientRowsOf = (layers: readonly Layer[], rows: Matrix): Matrix =>
  layers.map(({ thicknessM }, i) => scale(subtract(rows[i + 1], rows[i]), 1 / thicknessM));

/** Falls by 1/e between layers that are `coherenceM` apart. */
export const correlationOf = (layers: readonly Layer[], coherenceM: number): Matrix =>
  symmetricMatrix(layers.length, (i, j) => Math.exp((layers[j].middleM - layers[i].middleM) / coherenceM));

/** Gives the RMS departure about each layer. */
export function activityWithin(layers: readonly Layer[], reachM: number): (departures: Vector) => Vector {
  const weights = layers
    .map((own) =>
      layers.map(
        ({ middleM, thicknessM }) => thicknessM * Math.exp(-(((middleM - own.middleM) / reachM) ** 2)),
      ),
    )
    .map((row) => scale(row, 1 / total(row)));
  return (departures) => {
    const squares = departures.map((departure) => departure ** 2);
    return weights.map((row) => Math.sqrt(dot(row, squares)));
  };
}

/** The covariance of M at the knots, held at the top one, where the gradients have these deviations and this correlation. */
export function summedDownward(layers: readonly Layer[], deviations: Vector, correlation: Matrix): Matrix {
  const steps = layers.map(({ thicknessM }, i) => thicknessM * deviations[i]);
  const sums = zeroMatrix(layers.length + 1, layers.length + 1);
  for (let i = layers.length - 1; i >= 0; i--) {
    let inRow = 0;
    for (let j = layers.length - 1; j >= 0; j--) {
      inRow += steps[i] * steps[j] * correlation[i][j];
      sums[i][j] = sums[i + 1][j] + inRow;
    }
  }
  return sums;
}

/** How M at the knots changes, against the top one, when the air is stretched upward by a share of each height. */
export function stretchOf(knotsM: Vector, departures: Vector): Vector {
  const changes = knotsM.map(
    (heightM, i) => (heightM * ((departures[i - 1] ?? 0) + (departures[i] ?? departures[i - 1]))) / 2,
  );
  return changes.map((change) => change - changes[changes.length - 1]);
}
