import type { Ring } from 'fp-ts/lib/Ring.js';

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
  | 'conj';

export type BinaryName = 'add' | 'sub' | 'mul' | 'div' | 'pow' | 'atan2' | 'hypot' | 'min' | 'max';

/** The operations that a formula may use. The dictionary decides what running the formula means. */
export type Scalar<A> = Pick<Ring<A>, 'zero' | 'one'> & {
  readonly [Name in UnaryName]: (a: Operand<A>) => A;
} & {
  readonly [Name in BinaryName]: (a: Operand<A>, b: Operand<A>) => A;
} & {
  readonly of: (constant: number) => A;
  /** The plain (real part of the) value, for branching. */
  readonly primal: (a: A) => number;
};

export interface Complex<A = number> {
  readonly re: A;
  readonly im: A;
}
