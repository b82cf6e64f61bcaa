import type { Vector } from '#internal/optimize';
import { erf, real } from 'ductwave/algebra';

/** The chance that a standard normal deviate is under this. */
export const normalChance = (deviate: number): number => (1 + erf(real, deviate / Math.SQRT2)) / 2;

/** The chance that χ² is this large or larger, by Wilson and Hilferty's cube root. */
export function chanceOfChiSquare(chiSquare: number, freedom: number): number {
  const variance = 2 / (9 * freedom);
  return normalChance((1 - variance - Math.cbrt(chiSquare / freedom)) / Math.sqrt(variance));
}

/** The value that this share of them lie under. */
export const quantile = (values: Vector, share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];
