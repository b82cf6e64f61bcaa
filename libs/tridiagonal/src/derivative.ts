/** The one derivative rule of a linear solve, ẋ = A⁻¹(ḃ − Ȧx), and its transpose. Both reuse the factors. */
import type { Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { multiply, type Tridiagonal } from './matrix.js';
import { badShape, type Factors, hasSize, solve, type SolveFailure, solveTransposed } from './solve.js';

/** A change to both sides of A x = b, or the sensitivity to one. */
export interface SystemChange<A> {
  readonly matrix: Tridiagonal<A>;
  readonly b: readonly A[];
}

/** ḃ − Ȧx */
export const rightSideOf = <A>(S: Scalar<A>, x: readonly A[], change: SystemChange<A>): A[] =>
  multiply(S, change.matrix, x).map((entry, i) => S.sub(change.b[i], entry));

/** The transpose of that, where `b` solves the transposed system. */
export function changeOf<A>(S: Scalar<A>, x: readonly A[], b: readonly A[]): SystemChange<A> {
  const entry = (row: number, column: number): A => S.neg(S.mul(b[row], x[column]));
  const lower = x.slice(1).map((_, i) => entry(i + 1, i));
  const upper = x.slice(1).map((_, i) => entry(i, i + 1));
  return { matrix: { lower, diagonal: x.map((_, i) => entry(i, i)), upper }, b };
}

/** Forward mode: the change of the solution `x` that a change of the system brings. */
export function solveTangent<A>(
  S: Scalar<A>,
  factors: Factors<A>,
  x: readonly A[],
  change: SystemChange<A>,
): E.Either<SolveFailure, A[]> {
  if (!hasSize(change.matrix, x.length) || change.b.length !== x.length) {
    return badShape('Give the change the shape of the system.');
  }
  return solve(S, factors, rightSideOf(S, x, change));
}

/** Reverse mode: the sensitivity of Σ weightᵢ xᵢ to each entry of the system. Nothing is conjugated. */
export function solveCotangent<A>(
  S: Scalar<A>,
  factors: Factors<A>,
  x: readonly A[],
  weights: readonly A[],
): E.Either<SolveFailure, SystemChange<A>> {
  if (x.length !== weights.length) return badShape('Give one weight for each entry of the solution.');
  return pipe(
    solveTransposed(S, factors, weights),
    E.map((b) => changeOf(S, x, b)),
  );
}
