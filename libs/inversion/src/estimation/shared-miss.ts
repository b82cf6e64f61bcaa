// Along a sweep, a miss that neighbouring readings share is the model's and not noise. It does not average away.
import { dot, type Vector } from '#internal/optimize';
import { LEVEL_NOISE } from '../observations/level-noise.js';
import type { Problem } from '../problem/problem.js';
import type { Fit } from './fit.js';
import { posteriorOf } from './posterior.js';
import { valueOf, varianceOf } from './variance.js';

export interface SharedMiss {
  readonly sizeDb: number;
  /** The share of the readings that count as independent. */
  readonly independence: number;
}

/** Chance alone gives a correlation of one over the root of the count, and this many of those are let pass. */
const ALLOWANCE = 2;

/** Sums the residuals' correlations over the lags, for as long as they stand out of chance. */
export function sharedMissOf({ tuning }: Problem, { groups }: Fit): SharedMiss {
  const residuals: Vector = groups.find(({ name }) => name === LEVEL_NOISE)?.residuals ?? [];
  const [count, power] = [residuals.length, dot(residuals, residuals)];
  const correlations: number[] = [];
  for (let lag = 1; count >= tuning.levels.robust.enough && lag < count / 4; lag++) {
    const correlation = dot(residuals.slice(lag), residuals, count - lag) / power;
    if (!(correlation > ALLOWANCE / Math.sqrt(count))) break;
    correlations.push(correlation);
  }
  return {
    sizeDb: Math.sqrt(((correlations[0] ?? 0) * power) / Math.max(count, 1)),
    independence: 1 / correlations.reduce((sum, each) => sum + 2 * each, 1),
  };
}

/** The fits as they would stand with only the independent readings: wider, and closer to one another in cost. */
export function distrusted(fits: readonly Fit[], independence: number): readonly Fit[] {
  if (independence === 1) return fits;
  return fits.map((each) => {
    const noise = varianceOf(valueOf(each.variances[LEVEL_NOISE]) / independence, 1);
    const { covariance } =
      posteriorOf(each, each.hypothesis, { ...each.variances, [LEVEL_NOISE]: noise }) ?? each;
    return { ...each, covariance, cost: fits[0].cost + independence * (each.cost - fits[0].cost) };
  });
}
