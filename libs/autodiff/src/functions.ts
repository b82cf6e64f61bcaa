import type { Operand, Scalar } from 'ductwave/algebra';

/** One value to one value. */
export type UnaryFunction = <A>(S: Scalar<A>, x: A) => A;
/** Many values to one. */
export type ScalarFunction = <A>(S: Scalar<A>, x: readonly A[]) => A;
/** Many values to many. */
export type VectorFunction = <A>(S: Scalar<A>, x: readonly A[]) => readonly A[];

/** Brings a value of the enclosing function in as a constant. */
export type Lift<Outer, A> = (outer: Operand<Outer>) => A;

export type InnerUnary<Outer> = <A>(S: Scalar<A>, x: A, lift: Lift<Outer, A>) => Operand<A>;
export type InnerScalar<Outer> = <A>(S: Scalar<A>, x: readonly A[], lift: Lift<Outer, A>) => Operand<A>;
export type InnerVector<Outer> = <A>(
  S: Scalar<A>,
  x: readonly A[],
  lift: Lift<Outer, A>,
) => readonly Operand<A>[];

export type Mode = 'forward' | 'reverse';

export interface ModeOptions {
  /** By default, the mode that is cheaper for the function's shape. */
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

/** A number type takes any value of the types beneath it as a constant, which its static type cannot say. */
export const liftInto = <Outer, A>(S: Scalar<A>): Lift<Outer, A> => S.of as unknown as Lift<Outer, A>;

export function outputsOf<Outer, A>(f: InnerVector<Outer>, S: Scalar<A>, x: readonly A[]): A[] {
  const outputs = f(S, x, liftInto(S));
  if (Array.isArray(outputs)) return outputs.map(S.of);
  throw new TypeError(
    'The function must return an array. For one that returns a single value, use gradient.',
  );
}

export function requireLength(name: string, vector: ArrayLike<unknown>, length: number): void {
  if (vector?.length !== length)
    throw new RangeError(`${name} must have ${length} entries, not ${vector?.length}.`);
}
