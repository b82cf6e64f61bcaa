import { apply, dot, type Matrix, type Vector } from '#internal/optimize';
import type { ParameterEstimate } from '../estimate.js';
import type { Parameter } from '../scenario.js';
import type { Block } from './block.js';

/** A parameter counts as determined once its error bar is under this share of what was known before. */
const DETERMINED_SHARE = 0.5;

function estimateOf(
  { name, min, max, scale }: Parameter,
  value: number,
  variance?: number,
): ParameterEstimate {
  if (variance === undefined) return { name, value };
  const sigma = Math.sqrt(Math.max(variance, 0));
  const sigmaBefore = Math.min(scale, (max - min) / Math.sqrt(12));
  return { name, value, sigma, determined: sigma < DETERMINED_SHARE * sigmaBefore };
}

export const eachOnItsOwn =
  (parameters: readonly Parameter[]): Block['describe'] =>
  (values, covariance) =>
    parameters.map((parameter, i) => estimateOf(parameter, values[i], covariance?.[i][i]));

/** An error that all receivers share looks like the source's own, so each is given relative to their mean. */
export const lessTheirMean =
  (parameters: readonly Parameter[]): Block['describe'] =>
  (values: Vector, covariance?: Matrix) =>
    parameters.map((parameter, own) => {
      const weights = parameters.map((_, i) => Number(i === own) - 1 / parameters.length);
      return estimateOf(
        parameter,
        dot(weights, values),
        covariance && dot(weights, apply(covariance, weights)),
      );
    });
