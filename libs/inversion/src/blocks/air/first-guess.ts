import type { Matrix, Vector } from '#internal/optimize';
import { varianceOf } from '../../estimation/variance.js';
import type { Expectation, Setting } from '../block.js';

/** The scenario's own air, off by `uncertainty.profile` or by a learnt amount. `shape` moves M by 1 unit in RMS. */
export function firstGuess(
  { scenario, tuning }: Setting,
  name: string,
  mean: Vector,
  shape: Matrix,
): Expectation {
  const { unstated, weightWhenStated, leastSigma } = tuning.air.firstGuess;
  const sigma = scenario.uncertainty?.profile;
  const size =
    sigma === undefined
      ? varianceOf(unstated.sigma ** 2, unstated.weight)
      : varianceOf(Math.max(sigma, leastSigma) ** 2, weightWhenStated);
  return { retention: 0, mean, components: [{ name: `${name}.firstGuess`, shape, size }] };
}
