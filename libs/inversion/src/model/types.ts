import type { Complex } from 'ductwave/algebra';
import type { Profile } from 'ductwave/atmosphere';
import type { Mesh } from 'ductwave/propagation';
import type { Either } from 'fp-ts/lib/Either.js';
import type { FittedReading, InversionFailure, ParameterEstimate } from '../estimate.js';
import type { Measurements, Reading } from '../measurements.js';
import type { FamilySettings, Parameter, Scenario } from '../scenario.js';
import type { Matrix, Vector } from '#internal/optimize';

export type Result<A> = Either<InversionFailure, A>;
export type { Matrix, Vector };

/** What the receivers hear of a unit source, at `frequency * receivers + receiver`. */
export type Signal = readonly Complex[];

export interface LinearizedSignal {
  readonly signal: Signal;
  /** The signal's derivative in each unknown. */
  readonly tangents: readonly Signal[];
}

export interface LinearizedResiduals {
  readonly residuals: Vector;
  /** A row for each residual and a column for each unknown. */
  readonly jacobian: Matrix;
}

/** The readings of one frequency, which share a gain and a phase. Those with a phase come first. */
export interface Band {
  /** Index into the model's frequencies. */
  readonly frequency: number;
  /** Each reading's index in the signal. */
  readonly channels: readonly number[];
  readonly withPhase: number;
  /** The real and imaginary parts of each reading with a phase, then the other amplitudes. */
  readonly measured: Vector;
  /** The noise's variance in each part of a reading, over the mean power. */
  readonly noiseFloor: number;
}

/**
 * One time step's readings, ready to be compared with any signal. Nothing here solves the wave equation.
 *
 * Each frequency's readings are scaled to an RMS amplitude of 1, and its gain and phase are fitted away.
 * A reading with a phase leaves two residuals and one without leaves one. At a signal-to-noise power
 * ratio s, each residual has the variance 1 / (2 (s + 1)).
 */
export interface Comparison {
  /** The readings in use. A frequency with under two readings, or only zeros, says nothing and is dropped. */
  readonly readings: readonly Reading[];
  readonly bands: readonly Band[];
  /** For each residual, its index in `readings`. */
  readonly readingOfResidual: readonly number[];
  /** The number of residuals, less the gains and phases fitted. */
  readonly degreesOfFreedom: number;
  readonly residuals: (signal: Signal) => Vector;
  readonly linearize: (linearized: LinearizedSignal) => LinearizedResiduals;
  readonly fitted: (signal: Signal) => readonly FittedReading[];
}

export interface LossValue {
  readonly value: number;
  readonly gradient: Vector;
  readonly signal: Signal;
}

/** The Bartlett loss of each frequency, plus gamma times the roughness. */
export interface Loss {
  readonly gamma: number;
  /** Near a fit the loss is, but for a factor and a constant, ‖residuals‖² + roughnessWeight ‖roughness‖². */
  readonly roughnessWeight: number;
  /** The gradient comes from reverse mode. */
  readonly evaluate: (x: Vector) => Result<LossValue>;
}

export interface LossOptions {
  /** The scenario's by default. */
  readonly gamma?: number | 'auto';
  /** The scenario's by default. It decides an automatic gamma. */
  readonly snrDb?: number;
}

export interface ModelOptions {
  /** Of the mesh, where the scenario gives none. */
  readonly tolerance?: number;
}

/** A scenario as a function of one vector of unknowns, x: the family's parameters, then the others. */
export interface Model {
  readonly scenario: Scenario;
  readonly familyType: FamilySettings['type'];
  /** `start` is the scenario's own state, or the family's nearest to it. Bounds may be infinite. */
  readonly unknowns: readonly Parameter[];
  /** How many of the unknowns describe the profile. The rest belong to the site and do not change in time. */
  readonly profileUnknowns: number;
  /** Where the profile is reported: from 0 to the top node, at which M is held. */
  readonly heightsM: Vector;
  /** The source's frequency first. */
  readonly frequenciesHz: Vector;
  /** At the source's frequency. */
  readonly mesh: Mesh;
  readonly warnings: readonly string[];

  /** M at `heightsM`. */
  readonly m: (x: Vector) => Vector;
  readonly mJacobian: (x: Vector) => Matrix;
  /** The unknowns whose profile is nearest to the given one, the others at their start. */
  readonly nearestTo: (profile: Profile) => Vector;
  /**
   * Trial unknowns for a search with no first guess, spread over what the family and the bounds allow.
   * A longer list extends a shorter one, and no profile in it depends on the scenario's below the top node.
   */
  readonly startingPoints: (count: number) => readonly Vector[];

  readonly signal: (x: Vector) => Result<Signal>;
  /** By forward or reverse mode, whichever is cheaper. */
  readonly linearize: (x: Vector) => Result<LinearizedSignal>;
  /** `snrDb`, the scenario's by default, sets the floor that noise puts under readings with no phase. */
  readonly compare: (measurements: Measurements, snrDb?: number) => Result<Comparison>;

  /** The scenario's regularizer, as terms whose squares sum to it. By default a named shape has none. */
  readonly roughness: (x: Vector) => LinearizedResiduals;
  /** The paper's loss, with the readings rescaled to the norm of the signal at `start`. */
  readonly loss: (comparison: Comparison, start: Vector, options?: LossOptions) => Result<Loss>;

  /** The named parameters and the other unknowns; with error bars and a verdict, given x's covariance. */
  readonly describe: (x: Vector, covariance?: Matrix) => readonly ParameterEstimate[];
}
