import { apply, dot } from '#internal/optimize';
import type { ParameterEstimate } from '../estimate.js';
import type { Parameter } from '../scenario.js';
import type { Assembly } from './assembly.js';
import { indices } from './sequences.js';
import type { Matrix, Vector } from './types.js';

/** A parameter counts as determined once its error bar is under this share of what was known before. */
const DETERMINED_SHARE = 0.5;

function estimateOf(
  { name, min, max, scale }: Parameter,
  value: number,
  variance?: number,
): ParameterEstimate {
  if (variance === undefined) return { name, value };
  const sigma = Math.sqrt(Math.max(variance, 0));
  const sigmaOfBounds = Math.min(scale, (max - min) / Math.sqrt(12));
  return { name, value, sigma, determined: sigma < DETERMINED_SHARE * sigmaOfBounds };
}

/** An error that all receivers share looks like the source's own, so each is given relative to their mean. */
function lessTheirMean(
  group: readonly Parameter[],
  first: number,
  x: Vector,
  covariance?: Matrix,
): ParameterEstimate[] {
  const ofGroup = <A>(entries: readonly A[]): A[] => entries.slice(first, first + group.length);
  const block = covariance && ofGroup(covariance).map(ofGroup);
  return group.map((parameter, own) => {
    const weights = indices(group.length).map((i) => Number(i === own) - 1 / group.length);
    return estimateOf(parameter, dot(weights, ofGroup(x)), block && dot(weights, apply(block, weights)));
  });
}

/** The unknowns that mean something to the user. */
export function describeUnknowns(
  { air, site, unknowns }: Assembly,
  x: Vector,
  covariance?: Matrix,
): ParameterEstimate[] {
  const firstGain = air.parameters.length + site.path.length;
  return [
    ...indices(firstGain)
      .slice(air.isNamed ? 0 : air.parameters.length)
      .map((i) => estimateOf(unknowns[i], x[i], covariance?.[i][i])),
    ...lessTheirMean(site.gains, firstGain, x, covariance),
    ...lessTheirMean(site.phases, firstGain + site.gains.length, x, covariance),
  ];
}
