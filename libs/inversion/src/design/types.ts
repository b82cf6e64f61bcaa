import type { Receiver } from 'ductwave/propagation';
import type { ParameterEstimate } from '../estimate.js';

export interface DesignOptions {
  /** The scenario's by default, or else 30 dB. */
  readonly snrDb?: number;
  /** Whether the receivers give no phase. */
  readonly amplitudeOnly?: boolean;
}

/** What one time step's readings can be expected to tell, as one standard deviation. */
export interface ExpectedError {
  readonly snrDb: number;
  readonly receivers: readonly Receiver[];
  readonly heightsM: readonly number[];
  /** In M units at each height. */
  readonly sigma: readonly number[];
  /** The same with no readings at all. */
  readonly priorSigma: readonly number[];
  /** Of `sigma`, over height. */
  readonly rmsSigma: number;
  readonly parameters: readonly ParameterEstimate[];
  readonly warnings: readonly string[];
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
