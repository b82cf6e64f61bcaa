import type { Coverage, PropagationFailure, Sample } from 'ductwave/propagation';
import type { Estimate } from '../estimate.js';

/** What a forecast needs of an estimate. A line of `track --json` has it all. */
export type RecoveredAir = Pick<
  Estimate,
  'status' | 'heightsM' | 'm' | 'alongPath' | 'draws' | 'warningCodes'
>;

/** The median over the draws, and the ends of the 95% band. */
export interface Band<A = number> {
  readonly median: A;
  readonly low: A;
  readonly high: A;
}

/** What the estimate's draws say of one place, or of each cell of a map. */
export interface ForecastBand<A = number> {
  readonly totalLossDb: Band<A>;
  /** With a budget. */
  readonly powerDbm?: Band<A>;
  /** With a threshold too: the share of the draws that meet it, from 0 to 1. */
  readonly thresholdProbability?: A;
}

/** What the recovered air itself predicts, and with draws the band. */
export type ForecastSample = Sample & { readonly band?: ForecastBand };

export interface Forecast {
  /** In the order of the scene's receivers. */
  readonly samples: readonly ForecastSample[];
  readonly warnings: readonly string[];
}

export interface ForecastCoverage extends Coverage {
  /** NaN in a cell that some draw leaves blank. */
  readonly band?: ForecastBand<Float64Array>;
}

export type ForecastFailure =
  PropagationFailure | { readonly kind: 'bad-estimate'; readonly message: string };
