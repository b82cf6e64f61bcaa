// The evaporation duct's stability. Its shape changes fastest near neutral air, so the unknown is an inverse sinh.
import type { Scalar } from 'ductwave/algebra';
import type { ParameterEstimate } from '../../../estimate.js';
import type { Bounds } from '../../../scenario.js';

export const STABILITY = 'stabilityPerM';
export const STABILITY_PER_M: Bounds = { min: -0.3, max: 0.02 };
/** One over the Obukhov length at which the unknown turns from linear to logarithmic. */
const NEAR_NEUTRAL_PER_M = 0.005;

export const stabilityOf = (stabilityPerM: number): number => Math.asinh(stabilityPerM / NEAR_NEUTRAL_PER_M);

export const stabilityPerMOf = <A>(S: Scalar<A>, stability: A): A =>
  S.mul(NEAR_NEUTRAL_PER_M, S.sinh(stability));

/** As users read it. The error bar is half of the span from one sigma under to one over. */
export const inInverseMetres = ({ value, sigma, ...rest }: ParameterEstimate): ParameterEstimate => ({
  ...rest,
  name: STABILITY,
  value: NEAR_NEUTRAL_PER_M * Math.sinh(value),
  ...(sigma !== undefined && { sigma: NEAR_NEUTRAL_PER_M * Math.cosh(value) * Math.sinh(sigma) }),
});
