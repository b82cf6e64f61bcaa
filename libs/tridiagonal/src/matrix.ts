import type { Scalar } from 'ductwave/algebra';
import { applyRow, type Stencil } from './rows.js';

/** `lower[i]` is entry (i + 1, i) and `upper[i]` entry (i, i + 1), so both are one shorter than `diagonal`. */
export interface Tridiagonal<A> {
  readonly lower: readonly A[];
  readonly diagonal: readonly A[];
  readonly upper: readonly A[];
}

export const rowOf = <A>(zero: A, { lower, diagonal, upper }: Tridiagonal<A>, i: number): Stencil<A> => [
  i > 0 ? lower[i - 1] : zero,
  diagonal[i],
  upper[i] ?? zero,
];

export const around = <A>(zero: A, x: readonly A[], i: number): Stencil<A> => [
  i > 0 ? x[i - 1] : zero,
  x[i],
  x[i + 1] ?? zero,
];

/** The plain transpose: nothing is conjugated. */
export const transpose = <A>({ lower, diagonal, upper }: Tridiagonal<A>): Tridiagonal<A> => ({
  lower: upper,
  diagonal,
  upper: lower,
});

/** The product Ax. */
export const multiply = <A>(S: Scalar<A>, matrix: Tridiagonal<A>, x: readonly A[]): A[] =>
  x.map((_, i) => applyRow(S, rowOf(S.zero, matrix, i), around(S.zero, x, i)));

export const magnitude = <A>(S: Scalar<A>, a: A): number => S.primal(S.abs(a));

export const rowSize = <A>(S: Scalar<A>, row: Stencil<A>): number =>
  row.reduce((size: number, entry) => size + magnitude(S, entry), 0);

/**
 * The least relative change to a row of the system that makes `x` exact: the largest
 * |b − Ax|ᵢ / (‖Aᵢ‖₁ ‖x‖∞ + |bᵢ|). Scaling a row does not change it.
 */
export function backwardError<A>(
  S: Scalar<A>,
  matrix: Tridiagonal<A>,
  x: readonly A[],
  b: readonly A[],
): number {
  const largest = x.reduce((size, entry) => Math.max(size, magnitude(S, entry)), 0);
  return multiply(S, matrix, x).reduce((worst, product, i) => {
    const residual = magnitude(S, S.sub(b[i], product));
    const scale = rowSize(S, rowOf(S.zero, matrix, i)) * largest + magnitude(S, b[i]);
    return Math.max(worst, residual === 0 ? 0 : residual / scale);
  }, 0);
}
