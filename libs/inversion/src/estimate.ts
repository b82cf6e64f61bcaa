import type { Duct } from 'ductwave/atmosphere';
import type { WarningCode } from './warnings.js';

export type Status = 'ok' | 'misfit' | 'ambiguous' | 'too-few-receivers' | 'not-converged' | 'failed';

export interface ParameterEstimate {
  readonly name: string;
  readonly value: number;
  /** One standard deviation. */
  readonly sigma?: number;
  /** False where the data say little more about it than was known before. */
  readonly determined?: boolean;
}

/** One reading beside the model's, after the source's gain and phase are fitted. */
export interface FittedReading {
  readonly receiver: number;
  readonly frequencyHz: number;
  readonly measuredDb: number;
  readonly modelledDb: number;
  readonly measuredPhaseDeg?: number;
  readonly modelledPhaseDeg?: number;
}

/** A duct, with one standard deviation of each figure. The paper's method gives none of them. */
export interface DuctEstimate extends Duct {
  readonly baseSigmaM?: number;
  readonly topSigmaM?: number;
  readonly deficitSigma?: number;
  /** The chance that M falls by 1 unit or more across these heights. */
  readonly probability?: number;
}

/** The profile found for one time step. Without weather sensors it is relative to the scenario's M at the top node. */
export interface Estimate {
  readonly time: number;
  readonly status: Status;
  readonly heightsM: readonly number[];
  readonly m: readonly number[];
  /** Present where weather sensors have fixed the level of M. The scenario's profile above is then shifted to meet it. */
  readonly absolute?: true;
  /** One standard deviation at each height. The paper's method gives none. */
  readonly sigma?: readonly number[];
  /** RMS residual over RMS signal. Absent when nothing was fitted. */
  readonly misfit?: number;
  readonly snrDb?: number;
  readonly iterations: number;
  readonly ducts: readonly DuctEstimate[];
  /** A family's named parameters and the other unknowns. */
  readonly parameters: readonly ParameterEstimate[];
  /** Receivers, by index, whose readings were left out as dead or wild. */
  readonly setAside: readonly number[];
  /** Other profiles, on the same heights, that fit about as well. */
  readonly alternatives?: readonly (readonly number[])[];
  readonly readings: readonly FittedReading[];
  readonly warnings: readonly string[];
  /** One for each warning. Unlike the sentences, they stay the same from release to release. */
  readonly warningCodes?: readonly WarningCode[];
}

export interface InversionFailure {
  readonly kind: 'bad-scenario' | 'bad-measurements' | 'bad-state' | 'solve-failed';
  readonly message: string;
}
