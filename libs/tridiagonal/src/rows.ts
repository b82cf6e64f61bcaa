/** The Thomas algorithm one row at a time. The solver loops over these; the compiled march traces them. */
import type { Scalar } from 'ductwave/algebra';

export type Arithmetic<A> = Pick<Scalar<A>, 'zero' | 'one' | 'add' | 'sub' | 'mul' | 'div'>;

/** Three neighbours: a matrix row's entries, or the vector entries that they multiply. */
export type Stencil<A> = readonly [before: A, here: A, after: A];

export interface RowFactors<A> {
  /** How much of the previous row is taken from this one. */
  readonly multiplier: A;
  readonly inversePivot: A;
  /** The entry right of the pivot, over the pivot. */
  readonly ratio: A;
}

export const applyRow = <A>({ add, mul }: Arithmetic<A>, row: Stencil<A>, x: Stencil<A>): A =>
  add(add(mul(row[0], x[0]), mul(row[1], x[1])), mul(row[2], x[2]));

export function factorRow<A>(
  { one, sub, mul, div }: Arithmetic<A>,
  [lower, diagonal, upper]: Stencil<A>,
  previous: Omit<RowFactors<A>, 'multiplier'>,
): RowFactors<A> {
  const inversePivot = div(one, sub(diagonal, mul(lower, previous.ratio)));
  return { multiplier: mul(lower, previous.inversePivot), inversePivot, ratio: mul(upper, inversePivot) };
}

export const eliminateRow = <A>({ sub, mul }: Arithmetic<A>, multiplier: A, right: A, previous: A): A =>
  sub(right, mul(multiplier, previous));

export const substituteRow = <A>(
  { sub, mul }: Arithmetic<A>,
  { inversePivot, ratio }: Omit<RowFactors<A>, 'multiplier'>,
  eliminated: A,
  next: A,
): A => sub(mul(inversePivot, eliminated), mul(ratio, next));
