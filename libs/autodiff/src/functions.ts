import { callOver } from '#internal/algebra';
import type { Operand, Scalar } from 'ductwave/algebra';

/** One value to one value. */
export type UnaryFunction = <A>(S: Scalar<A>, x: A) => A;
/** Many values to one. */
export type ScalarFunction = <A>(S: Scalar<A>, x: readonly A[]) => A;
/** Many values to many. */
export type VectorFunction = <A>(S: Scalar<A>, x: readonly A[]) => readonly A[];

export interface InnerScalar<Outer, A> extends Scalar<A> {
  /** Brings a value of the enclosing function in as a constant. */
  readonly lift: (outer: Operand<Outer>) => A;
}

export type InnerUnary<Outer> = <A>(S: InnerScalar<Outer, A>, x: A) => Operand<A>;
export type InnerObjective<Outer> = <A>(S: InnerScalar<Outer, A>, x: readonly A[]) => Operand<A>;
export type InnerVector<Outer> = <A>(S: InnerScalar<Outer, A>, x: readonly A[]) => readonly Operand<A>[];

export type Mode = 'forward' | 'reverse';

export interface ModeOptions {
  /** By default, the mode that is usually cheaper for the counts of inputs and outputs. */
  readonly mode?: Mode;
}

export interface Product<A = number> {
  readonly value: A[];
  readonly product: A[];
}

export interface Linearization<A = number> {
  readonly value: A[];
  /** One row for each output. */
  readonly jacobian: A[][];
}

export function outputsOf<Outer, A>(f: InnerVector<Outer>, S: InnerScalar<Outer, A>, x: readonly A[]): A[] {
  const outputs = callOver(f, S, x);
  if (Array.isArray(outputs)) return outputs.map(S.of);
  throw new TypeError(
    'The function must return an array. For one that returns a single value, use gradient.',
  );
}

export function entriesOf<A>(point: ArrayLike<A>): A[] {
  if (typeof point?.length === 'number') return Array.from(point);
  throw new TypeError('The point must be an array. For a function of one value, use derivative.');
}

export function requireLength(name: string, vector: ArrayLike<unknown>, length: number): void {
  if (vector?.length !== length)
    throw new RangeError(`${name} must have ${length} entries, not ${vector?.length}.`);
}
