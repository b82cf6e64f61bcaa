import type { Duct } from 'ductwave/atmosphere';
import type { Receiver } from 'ductwave/propagation';
import type { Level, Measurements } from './measurements.js';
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
  /** For a reading in decibels: its kind, its place, and whether it is only a bound. The two figures are then in its own unit. */
  readonly level?: Receiver & Pick<Level, 'kind' | 'isBound'>;
}

/** A duct, with one standard deviation of each figure. The paper's method gives none of them. */
export interface DuctEstimate extends Duct {
  readonly baseSigmaM?: number;
  readonly topSigmaM?: number;
  readonly deficitSigma?: number;
  /** The chance that M falls by 1 unit or more across these heights. */
  readonly probability?: number;
}

/** M at one range, on the estimate's heights. */
export interface AirAtRange {
  readonly rangeM: number;
  readonly m: readonly number[];
}

/** One way that the air may be, on the estimate's heights. */
export interface Draw {
  readonly m: readonly number[];
  readonly alongPath?: readonly AirAtRange[];
}

export interface FamilyEvidence {
  readonly type: 'evaporation' | 'surface' | 'surface-based';
  readonly probability: number;
}

/** The profile found for one time step. Without weather sensors it is relative to the scenario's M at the top node. */
export interface Estimate {
  readonly time: number;
  readonly status: Status;
  readonly heightsM: readonly number[];
  readonly m: readonly number[];
  /** With `inversion.rangesM`: the air from range 0, where it is `m`, at ranges close enough to be mixed linearly. */
  readonly alongPath?: readonly AirAtRange[];
  /** Present where weather sensors have fixed the level of M. The scenario's profile above is then shifted to meet it. */
  readonly absolute?: true;
  /** One standard deviation at each height. The paper's method gives none. */
  readonly sigma?: readonly number[];
  /** RMS residual over RMS signal. Absent when nothing was fitted. */
  readonly misfit?: number;
  readonly snrDb?: number;
  /** For readings in decibels: their RMS residual, and the noise of one. A bound that the model keeps has no residual. */
  readonly misfitDb?: number;
  readonly noiseDb?: number;
  /** Where the kind of duct was chosen by its evidence: each kind, the one shown first. */
  readonly families?: readonly FamilyEvidence[];
  /** Where they were asked for: equally likely draws of the air, rivals included. `forecast` takes its band from them. */
  readonly draws?: readonly Draw[];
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

export interface EstimateOptions {
  /** How many `draws` each estimate has; none by default. The paper's method gives none. */
  readonly draws?: number;
  /** A step like those to come. The first set-up and its warnings then suit that kind of reading; no result changes. */
  readonly example?: Measurements;
}

export interface InversionFailure {
  readonly kind: 'bad-scenario' | 'bad-measurements' | 'bad-state' | 'solve-failed';
  readonly message: string;
}
