import type { Bounds, OtherUnknowns, Parameter, Uncertainty } from '../scenario.js';
import { independent, type Block, type Setting, type Unknown } from './block.js';
import { boundedParameter } from './bounds.js';
import { eachOnItsOwn } from './describe.js';

/** No error is sought further off than this many of its standard deviations. */
const REACH_SIGMAS = 5;

export function uncertainParameter(name: string, start: number, sigma: number, least = -Infinity): Unknown {
  const reach = REACH_SIGMAS * sigma;
  return {
    name,
    start,
    scale: sigma,
    min: Math.max(least, start - reach),
    max: start + reach,
    isSurveyed: true,
  };
}

/** From `inversion.unknowns`, from `uncertainty`, or with the bounds of one and the spread of the other. */
export function soughtParameter(
  { scenario }: Setting,
  key: keyof OtherUnknowns | keyof Uncertainty,
  name: string,
  start: number,
  least?: number,
): Unknown[] {
  const bounds = (scenario.inversion?.unknowns as Partial<Record<string, Bounds>> | undefined)?.[key];
  const sigma = scenario.uncertainty?.[key as keyof Uncertainty];
  if (bounds)
    return [{ ...boundedParameter(name, bounds, start), ...(sigma && { scale: sigma, isSurveyed: true }) }];
  return sigma ? [uncertainParameter(name, start, sigma, least)] : [];
}

export const atBounds = (parameters: readonly Parameter[]): number[][] => [
  parameters.map(({ min }) => min),
  parameters.map(({ max }) => max),
];

/** A block that never changes, so that what is known of it accumulates. There is none without parameters. */
export function constantBlock(
  block: Pick<Block, 'name' | 'parameters' | 'formula'> & Partial<Block>,
): Block[] {
  const { parameters } = block;
  const prior = independent(parameters);
  const unchanged = { retention: 1, mean: prior.mean };
  return parameters.length === 0
    ? []
    : [{ prior: () => prior, next: () => unchanged, describe: eachOnItsOwn(parameters), ...block }];
}
