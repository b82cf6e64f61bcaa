import type { Matrix, Vector } from '#internal/optimize';
import type { Scalar } from 'ductwave/algebra';
import type { Setting } from '../blocks/block.js';
import type { FittedReading } from '../estimate.js';
import type { Variance, Variances } from '../estimation/variance.js';
import type { Result } from '../failure.js';
import type { DifferentiableMap } from '../maps/map.js';
import type { Measurements } from '../measurements.js';
import type { Layout } from '../problem/inputs.js';
import type { Path } from '../problem/paths.js';

/** The variance of each residual. Observations whose noise has one name share it. */
export interface Noise {
  readonly name: string;
  /** Before any reading. */
  readonly first: Variance;
  /** Whether the user gave it, so that it is not learnt from step to step. */
  readonly isStated: boolean;
  /** The model's own error, below which noise cannot be measured. */
  readonly floor: number;
  /** Up to `flawless` no rise is a fault, up to `close` no gross one is suspected, and past `hopeless` all is one. */
  readonly levels: Readonly<Record<'flawless' | 'close' | 'doubtful' | 'hopeless', number>>;
}

/** Some of a step's readings, ready to be compared with the model's outputs. */
export interface Observation {
  /** From the model's outputs to what was read less what is modelled. */
  readonly residuals: DifferentiableMap;
  /** For each residual, the receiver that it comes of, if any does. */
  readonly receivers: readonly (number | undefined)[];
  /** The number of residuals, less what is fitted away. */
  readonly degreesOfFreedom: number;
  /** Near a close fit, how the residuals would move with each thing that is fitted away. */
  readonly fittedAway: () => Matrix;
  readonly noise: Noise;
  readonly fitted: (residuals: Vector) => readonly FittedReading[];
  /** For readings in decibels: what added to their frequency's offset would centre the residuals. */
  readonly centring?: { readonly frequency: number; readonly shiftDb: (outputs: Vector) => number };
  /** What the paper's method minimises, if not the sum of squares itself. Near a fit it must rise as that sum does. */
  readonly loss?: <A>(S: Scalar<A>, sumOfSquares: A) => A;
}

/** Where an observation finds what it probes among the model's outputs. */
export interface Outputs extends Setting {
  readonly layout: Layout;
  readonly heightsM: Vector;
  readonly frequenciesHz: Vector;
  /** The places of the real and imaginary parts of what a receiver hears of a unit source. */
  readonly heardAt: (frequency: number, receiver: number) => readonly [number, number];
  /** One for each frequency. */
  readonly paths: readonly Path[];
  /** The mesh's, as a relative error of the field. */
  readonly tolerance: number;
}

/** The observations of one kind in a step, which may be none. `learnt` holds the noise that earlier steps showed. */
export type Observer = (
  outputs: Outputs,
  step: Measurements,
  learnt: Variances,
) => Result<readonly Observation[]>;
