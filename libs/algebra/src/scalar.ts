// `Scalar` and the rules that it applies. Each is written in terms of the other, so they share a file.
import type { Ring } from 'fp-ts/lib/Ring.js';
import type { TableRead } from './table.js';

/** A plain number may stand for a value of any number type; it counts as a constant. */
export type Operand<A> = A | number;

export type UnaryName =
  | 'neg'
  | 'sqrt'
  | 'cbrt'
  | 'exp'
  | 'expm1'
  | 'log'
  | 'log1p'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'sinh'
  | 'cosh'
  | 'tanh'
  | 'asinh'
  | 'acosh'
  | 'atanh'
  | 'abs'
  | 'abs2'
  | 'arg'
  | 'conj'
  | 're'
  | 'im';

/** `strongMul` is 0 when either factor is, and `strongDiv` when its numerator is, even beside ∞ or NaN. */
export type BinaryName =
  'add' | 'sub' | 'mul' | 'div' | 'pow' | 'atan2' | 'hypot' | 'min' | 'max' | 'strongMul' | 'strongDiv';

export type UnaryOperations<A> = { readonly [Name in UnaryName]: (a: Operand<A>) => A };
export type BinaryOperations<A> = { readonly [Name in BinaryName]: (a: Operand<A>, b: Operand<A>) => A };

/**
 * The operations that a formula may use. The dictionary decides what running the formula means.
 * Up to rounding, every instance is a commutative ring; duals are no field, since ε² = 0.
 */
export interface Scalar<A> extends Pick<Ring<A>, 'zero' | 'one'>, UnaryOperations<A>, BinaryOperations<A> {
  /** Whether values have imaginary parts. */
  readonly isComplex: boolean;
  readonly of: (constant: Operand<A>) => A;
  /** `then` where a < b, else `otherwise`. It compares real parts of values, and works in traced code. */
  readonly ifLess: (a: Operand<A>, b: Operand<A>, then: Operand<A>, otherwise: Operand<A>) => A;
  /** The plain (real part of the) value, for branching. Throws while a formula is being traced. */
  readonly primal: (a: Operand<A>) => number;
  /** As `primal`, but undefined where that would throw. */
  readonly peek: (a: Operand<A>) => number | undefined;
  /** Applies a function that is known by its rule; see `defineFunction`. */
  readonly call: (rule: FunctionRule, args: readonly Operand<A>[]) => A;
  /** Applies a loop or another whole operation. A number type without it has them spelt out, step by step. */
  readonly apply?: (rule: VectorRule, args: readonly Operand<A>[]) => A[];
}

export interface Complex<A = number> {
  readonly re: A;
  readonly im: A;
}

/** A function of one or more arguments, given by its value and its first derivatives. */
export interface FunctionRule {
  /** How it is printed. */
  readonly name: string;
  readonly value: (...args: number[]) => number;
  /** Its holomorphic continuation; needed only for complex arguments. */
  readonly complexValue?: (...args: Complex[]) => Complex;
  /** For a function that is meant for real arguments only: the name by which its callers know it. */
  readonly realOnly?: string;
  /** One partial derivative for each argument. Being written over `Scalar`, it gives the higher ones too. */
  readonly slopes: <A>(S: Scalar<A>, args: readonly A[], value: A) => readonly Operand<A>[];
  /** Set by `data`. */
  readonly reads?: TableRead;
}

export type Operands<A> = readonly Operand<A>[];

/** weightsᵀ·M, where `linear` multiplies by M. */
export type Transposer<A> = (
  linear: <B>(T: Scalar<B> & { readonly lift: (constant: Operand<A>) => B }, x: readonly B[]) => Operands<B>,
  weights: Operands<A>,
) => Operands<A>;

export interface VectorRule {
  /** How it is printed. */
  readonly name: string;
  readonly outputs: number;
  /** Those that `value` asks `run` for, so that they can be compiled. Their parameters are its last arguments. */
  readonly loops?: readonly Loop[];
  /** It must neither change `args` nor keep them. */
  readonly value: (args: readonly number[], run: LoopRunner) => ArrayLike<number>;
  /** The same in scalar operations, for a number type that has no `apply`. */
  readonly over?: <A>(S: Scalar<A>, args: readonly A[]) => A[];
  readonly forward: <A>(
    S: Scalar<A>,
    args: readonly A[],
    directions: readonly Operands<A>[],
  ) => { readonly value: readonly A[]; readonly tangents: readonly Operands<A>[] };
  readonly reverse: <A>(
    S: Scalar<A>,
    args: readonly A[],
    transposed: Transposer<A>,
  ) => { readonly value: readonly A[]; readonly pullBack: (weights: Operands<A>) => Operands<A> };
}

export interface StepInputs<A> {
  readonly index: Operand<A>;
  readonly carried: readonly A[];
  /** This step's own inputs. */
  readonly item: readonly A[];
  readonly parameters: readonly A[];
}

/** The numbers count the values of each kind in one step. */
export interface Loop {
  readonly carried: number;
  readonly item: number;
  readonly emitted: number;
  readonly parameters: number;
  /** Whether it takes its steps from the last to the first. */
  readonly isBackward?: boolean;
  /** Gives the next carried values, and then the emitted ones. */
  readonly step: <A>(S: Scalar<A>, inputs: StepInputs<A>) => readonly Operand<A>[];
}

/** Steps `from` up to but not including `to`. Items and emitted values lie in the order of the steps. */
export interface Stretch<A = number> {
  readonly from: number;
  readonly to: number;
  readonly carried: ArrayLike<A>;
  readonly items: ArrayLike<A>;
  readonly parameters: ArrayLike<A>;
}

export interface Looped<A = number> {
  readonly carried: ArrayLike<A>;
  readonly emitted: ArrayLike<A>;
}

export type LoopRunner = (loop: Loop, stretch: Stretch) => Looped;
