// Air is mostly near the standard gradient and mostly straight, but for a few sharp layers.
import { STANDARD_GRADIENT } from 'ductwave/atmosphere';
import { scale, subtract, zeros, type Matrix, type Vector } from '#internal/optimize';
import type { Model } from '../model/index.js';

/** In M units a metre: the widths of the Cauchy laws of the gradient's departure, and of its change. */
const GRADIENT_WIDTH = 0.05;
const BEND_WIDTH = 0.02;
/** The laws hold for this many layers under the top node, however many nodes there are. */
const LAYERS = 20;

/**
 * Rows whose squares, applied to the unknowns' departure from the standard atmosphere, are the Gaussian
 * that stands in for those laws near x. They flatten ripples and spare what is plainly a layer.
 */
export function plainnessRows({ heightsM, m, mJacobian }: Model, x: Vector): Matrix {
  const [values, rows] = [m(x), mJacobian(x)];
  const usualM = heightsM[heightsM.length - 1] / LAYERS;
  const layers = heightsM.slice(1).map((topM, i) => {
    const thicknessM = topM - heightsM[i];
    return {
      share: thicknessM / usualM,
      departure: (values[i + 1] - values[i]) / thicknessM - STANDARD_GRADIENT,
      row: scale(subtract(rows[i + 1], rows[i]), 1 / thicknessM),
    };
  });
  return layers.flatMap(({ share, departure, row }, i) => {
    // Standard air is taken to lie over the top layer.
    const above = layers[i + 1] ?? { share, departure: 0, row: zeros(x.length) };
    const apart = (share + above.share) / 2;
    const bend = (above.departure - departure) / apart;
    return [
      scale(row, Math.sqrt(share / 2 / (GRADIENT_WIDTH ** 2 + departure ** 2))),
      scale(subtract(above.row, row), Math.sqrt(1 / apart / (BEND_WIDTH ** 2 + bend ** 2))),
    ];
  });
}
