import { diagonalMatrix, scaleMatrix, type Matrix, type Vector } from '#internal/optimize';
import type { Scalar } from 'ductwave/algebra';
import type { ParameterEstimate } from '../estimate.js';
import { valueOf, type Variance } from '../estimation/variance.js';
import type { Result } from '../failure.js';
import type { Measurements } from '../measurements.js';
import type { Inputs } from '../problem/inputs.js';
import type { Instruments } from '../problem/instruments.js';
import type { Bounds, Parameter, Scenario } from '../scenario.js';
import type { Rate, Tuning } from '../tuning.js';
import type { Warning } from '../warnings.js';
import { startOf } from './bounds.js';

/** A part of a covariance whose shape is known and whose size is learnt from the readings. */
export interface Component {
  readonly name: string;
  readonly shape: Matrix;
  /** What is believed of the size beforehand. */
  readonly size: Variance;
  /** Given for a rate of change, whose size is carried to the next step within these limits. */
  readonly limits?: Bounds;
}

/** The values are `retention` times those of the step before, plus the rest of `mean`, plus Gaussian noise. */
export interface Expectation {
  /** One for all the values, or one for each. */
  readonly retention: number | Vector;
  readonly mean: Vector;
  /** The noise's covariance is this plus the components. */
  readonly known?: Matrix;
  readonly components?: readonly Component[];
}

/** What a block may look at, to say how it changes from one step to the next. */
export interface Passage {
  /** As they were shown at the step before. */
  readonly values: Vector;
  /** In usual intervals between steps. */
  readonly elapsed: number;
  /** Without its readings, which the smoother no longer has. */
  readonly step: Omit<Measurements, 'readings'>;
  readonly amplitudeOnly: boolean;
  /** What earlier steps have shown of a rate. */
  readonly sizeOf: (name: string, rate: Rate) => Variance;
}

/** A quantity that is mostly near zero but now and then large: it has the density (1 + (value / width)²)^−power. */
export interface HeavyTail {
  readonly value: number;
  /** Its slope in each of the block's unknowns. */
  readonly row: Vector;
  readonly width: number;
  readonly power: number;
}

export interface Unknown extends Parameter {
  /** Whether its prior comes of a survey, and not just of its bounds. Only then does the paper's method heed it. */
  readonly isSurveyed?: boolean;
}

/** Some unknowns that belong together, with all that an estimator needs to know of them. */
export interface Block {
  readonly name: string;
  readonly parameters: readonly Unknown[];
  /** The inputs that these values change, from those that earlier blocks left. */
  readonly formula: <A>(S: Scalar<A>, values: readonly A[], inputs: Inputs<A>) => Partial<Inputs<A>>;
  /** With no history and no first guess. */
  readonly prior: (step: Measurements) => Expectation;
  /** A factor of the prior that is not Gaussian. It shapes each result, and never narrows the belief that is carried on. */
  readonly heavyTails?: (values: Vector) => readonly HeavyTail[];
  /** One standard deviation of an error that no reading shows, given the Gaussian's mean. It widens each result. */
  readonly unseenError?: (values: Vector) => Vector;
  /** At the first step of a track; the prior by default. */
  readonly firstGuess?: Expectation;
  readonly next: (passage: Passage) => Expectation;
  /** Whether it is a part of the air, which can jump and must then be found afresh. */
  readonly isAir?: boolean;
  /** How a search varies it: by trials of its own, or across its prior. Otherwise it starts at its mean. */
  readonly trials?: ((index: number, count: number) => Vector) | 'spread';
  /** Values that ask the most of a mesh. */
  readonly extremes?: Matrix;
  /** Whether it can act on the field more weakly than a rough mesh errs. */
  readonly isFaint?: boolean;
  /** Over how long a span of its values the readings are near enough linear in them. All of it by default. */
  readonly linearSpan?: number;
  /** Whether its formula is too long to be worth compiling. */
  readonly isInterpreted?: boolean;
  /** Whether it holds what is added to the decibels of each frequency. A search sets that from the readings. */
  readonly isLevelOffset?: boolean;
  /** What the user should know of a result. */
  readonly remarks?: (values: Vector, covariance: Matrix) => readonly Warning[];
  readonly describe: (values: Vector, covariance?: Matrix) => readonly ParameterEstimate[];
}

export interface Setting {
  readonly scenario: Scenario;
  readonly instruments: Instruments;
  readonly tuning: Tuning;
  /** How many draws of the air each estimate has. */
  readonly draws?: number;
}

/** The blocks of one kind that a setting calls for, which may be none. */
export type BlockMaker = (setting: Setting) => Result<readonly Block[]>;

/** Each parameter varies on its own about its start, by its scale. */
export const independent = (parameters: readonly Parameter[]): Expectation & { readonly known: Matrix } => ({
  retention: 0,
  mean: startOf(parameters),
  known: diagonalMatrix(parameters.map(({ scale }) => scale ** 2)),
});

export const retentionOf = ({ mean, retention }: Expectation): Vector =>
  typeof retention === 'number' ? mean.map(() => retention) : retention;

/** A rate of change as a component, for the time that has elapsed. */
export const processNoise = (
  name: string,
  rate: Rate,
  shape: Matrix,
  { sizeOf }: Passage,
  span: number,
): Component => ({
  name,
  shape: scaleMatrix(shape, span),
  size: sizeOf(name, rate),
  limits: rate,
});

/** The time elapsed, cut so that however long a gap is, the change in it stays within the prior's own variance. */
export const spanOf = (name: string, rate: Rate, { elapsed, sizeOf }: Passage): number =>
  1 / (1 / elapsed + valueOf(sizeOf(name, rate)));

/** A random walk at a learnt rate, drawn back so that it keeps the given mean and covariance in the long run. */
export function wandering(
  name: string,
  rate: Rate,
  mean: Vector,
  covariance: Matrix,
  passage: Passage,
): Expectation & { readonly retention: number } {
  const span = spanOf(name, rate, passage);
  return {
    retention: Math.sqrt(span / passage.elapsed),
    mean,
    components: [processNoise(name, rate, covariance, passage, span)],
  };
}
