import type { Receiver } from 'ductwave/propagation';
import type { ParameterEstimate } from '../estimate.js';
import type { Worded } from '../warnings.js';

export interface DesignOptions {
  /** The scenario's by default, or else 30 dB. */
  readonly snrDb?: number;
  /** Whether the receivers give no phase. */
  readonly amplitudeOnly?: boolean;
}

/** What one of the scenario's `uncertainty` figures costs. */
export interface SiteError {
  readonly name: string;
  /** As the scenario gives it. */
  readonly stated: number;
  /** Of M, over height, were the rest of the site exact. */
  readonly rmsSigma: number;
  /** The same were this alone exact, and the rest as stated. */
  readonly rmsSigmaWithout: number;
  /** The figure at which it adds a tenth to a perfect site's error. Absent if ten times the stated one adds less. */
  readonly tolerable?: number;
}

/** What one time step's readings can be expected to tell, as one standard deviation. */
export interface ExpectedError extends Worded {
  readonly snrDb: number;
  readonly receivers: readonly Receiver[];
  readonly heightsM: readonly number[];
  /** In M units at each height. */
  readonly sigma: readonly number[];
  /** The same with no readings at all. */
  readonly priorSigma: readonly number[];
  /** Of `sigma`, over height. */
  readonly rmsSigma: number;
  /** The same, were every figure of `uncertainty` zero. */
  readonly perfectSiteRmsSigma: number;
  readonly siteErrors: readonly SiteError[];
  readonly parameters: readonly ParameterEstimate[];
}

export interface ProposalOptions extends DesignOptions {
  /** By default the heights of the lowest and the highest receiver. */
  readonly minHeightM?: number;
  readonly maxHeightM?: number;
}

/** As many receivers on each mast, at heights that leave less error under the same noise power. */
export interface ReceiverProposal {
  readonly current: ExpectedError;
  readonly proposed: ExpectedError;
}
