/** The sweeps with no checks, for matrices known to need no pivoting. */
import { rowOf, type Tridiagonal } from './matrix.js';
import { type Arithmetic, eliminateRow, factorRow, type RowFactors, substituteRow } from './rows.js';

export function factorRows<A>(S: Arithmetic<A>, matrix: Tridiagonal<A>): RowFactors<A>[] {
  let previous: RowFactors<A> = { multiplier: S.zero, inversePivot: S.zero, ratio: S.zero };
  return matrix.diagonal.map((_, i) => (previous = factorRow(S, rowOf(S.zero, matrix, i), previous)));
}

export function sweep<A>(S: Arithmetic<A>, rows: readonly RowFactors<A>[], b: readonly A[]): A[] {
  let carried = S.zero;
  const x = b.map((right, i) => (carried = eliminateRow(S, rows[i].multiplier, right, carried)));
  carried = S.zero;
  for (let i = x.length - 1; i >= 0; i--) x[i] = carried = substituteRow(S, rows[i], x[i], carried);
  return x;
}

/** A = L D U has the transpose Uᵀ D Lᵀ: the same pivots, with multipliers and ratios changing places. */
export const transposeRows = <A>(zero: A, rows: readonly RowFactors<A>[]): RowFactors<A>[] =>
  rows.map(({ inversePivot }, i) => ({
    multiplier: i > 0 ? rows[i - 1].ratio : zero,
    inversePivot,
    ratio: rows[i + 1]?.multiplier ?? zero,
  }));
