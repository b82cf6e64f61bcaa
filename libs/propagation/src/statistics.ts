import { exceededFor, percentOf } from '#internal/atmosphere';
import type { TotalLoss } from './loss/total.js';

export interface LossStatistics {
  /** The loss that is exceeded for 1, 10, 50 and 90% of the time. */
  readonly exceeded: readonly { readonly percent: number; readonly totalLossDb: number }[];
  /** With a threshold: how often the margin is 0 or more. */
  readonly availablePercent?: number;
}

/** The statistics of the loss at one receiver, over a series of at least one time. Each time counts equally. */
export const lossStatistics = (
  series: readonly Pick<TotalLoss, 'totalLossDb' | 'marginDb'>[],
): LossStatistics => ({
  exceeded: exceededFor(series.map(({ totalLossDb }) => totalLossDb)).map(({ percent, value }) => ({
    percent,
    totalLossDb: value,
  })),
  ...(series[0]?.marginDb !== undefined && {
    availablePercent: percentOf(series, ({ marginDb = -1 }) => marginDb >= 0),
  }),
});
