import type { Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { backwardError, magnitude, rowOf, rowSize, transpose, type Tridiagonal } from './matrix.js';
import type { RowFactors } from './rows.js';
import { factorRows, sweep, transposeRows } from './thomas.js';

/** Past this growth in one row, elimination loses half the digits. */
const MAX_GROWTH = 1e8;
const MAX_BACKWARD_ERROR = 1e-12;
const NO_PIVOTING = 'The Thomas algorithm does not pivot: reorder the equations, or use a pivoting solver.';

export type SolveFailure = { readonly message: string } & (
  | { readonly kind: 'bad-shape' }
  | { readonly kind: 'not-finite' | 'small-pivot'; readonly row: number }
  | { readonly kind: 'bad-residual'; readonly backwardError: number }
);

/** A matrix ready to be solved with, any number of times. */
export interface Factors<A> {
  readonly matrix: Tridiagonal<A>;
  readonly rows: readonly RowFactors<A>[];
}

export const badShape = (message: string): E.Either<SolveFailure, never> =>
  E.left({ kind: 'bad-shape', message });

const notFinite = (what: string, row: number): E.Either<SolveFailure, never> =>
  E.left({
    kind: 'not-finite',
    row,
    message: `Row ${row} of ${what} is NaN or infinite: give finite numbers.`,
  });

export const hasSize = <A>({ lower, diagonal, upper }: Tridiagonal<A>, size: number): boolean =>
  diagonal.length === size && lower.length === size - 1 && upper.length === size - 1;

/** Factors a matrix for `solve`. It refuses a wrong shape, an entry that is not finite, and a small pivot. */
export function factor<A>(S: Scalar<A>, matrix: Tridiagonal<A>): E.Either<SolveFailure, Factors<A>> {
  if (!hasSize(matrix, matrix.diagonal.length)) {
    return badShape('Give at least one diagonal entry, and one fewer in each of lower and upper.');
  }
  const sizes = matrix.diagonal.map((_, i) => rowSize(S, rowOf(S.zero, matrix, i)));
  const broken = sizes.findIndex((size) => !Number.isFinite(size));
  if (broken >= 0) return notFinite('the matrix', broken);

  const rows = factorRows(S, matrix);
  const row = rows.findIndex(({ inversePivot, ratio }, i) => {
    const passedOn = i + 1 < rows.length ? magnitude(S, S.mul(matrix.lower[i], ratio)) : 0;
    const isCancelled = !(Number.EPSILON * magnitude(S, S.mul(matrix.diagonal[i], inversePivot)) < 1);
    return isCancelled || passedOn > MAX_GROWTH * sizes[i + 1];
  });
  return row < 0
    ? E.right({ matrix, rows })
    : E.left({ kind: 'small-pivot', row, message: `The pivot of row ${row} is too small. ${NO_PIVOTING}` });
}

/** Solves A x = b, and checks the residual. */
export function solve<A>(
  S: Scalar<A>,
  { matrix, rows }: Factors<A>,
  b: readonly A[],
): E.Either<SolveFailure, A[]> {
  if (b.length !== rows.length) return badShape(`Give ${rows.length} right-hand values, not ${b.length}.`);
  const broken = b.findIndex((entry) => !Number.isFinite(magnitude(S, entry)));
  if (broken >= 0) return notFinite('the right-hand side', broken);

  const x = sweep(S, rows, b);
  const error = backwardError(S, matrix, x, b);
  if (error <= MAX_BACKWARD_ERROR) return E.right(x);
  const message = Number.isNaN(error)
    ? 'The solution overflows: scale the system.'
    : `The solution's backward error is ${error.toPrecision(2)}, over ${MAX_BACKWARD_ERROR}. ${NO_PIVOTING}`;
  return E.left({ kind: 'bad-residual', backwardError: error, message });
}

/** Solves Aᵀ x = b with the factors of A. */
export const solveTransposed = <A>(
  S: Scalar<A>,
  factors: Factors<A>,
  b: readonly A[],
): E.Either<SolveFailure, A[]> =>
  solve(S, { matrix: transpose(factors.matrix), rows: transposeRows(S.zero, factors.rows) }, b);
