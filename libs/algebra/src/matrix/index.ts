// A matrix is an array of rows. Where a vector may stand for a matrix of one column, the result is a vector too.
import { isList } from '../lists.js';
import type { Operand, Scalar } from '../scalar.js';
import {
  inverseTimes,
  logOfDeterminant,
  lowerFactor,
  lowerInverseTimes,
  times,
  upperInverseTimes,
  type Matrix,
} from './rules.js';

export type { Matrix };

interface ByMatrix {
  <A>(S: Scalar<A>, a: Matrix<A>, b: Matrix<A>): A[][];
  <A>(S: Scalar<A>, a: Matrix<A>, b: readonly Operand<A>[]): A[];
}

function checked<A>(name: string, a: Matrix<A>, isSquare: boolean): Matrix<A> {
  const width = isSquare ? a?.length : a?.[0]?.length;
  if (Array.isArray(a) && width > 0 && a.every((row) => row?.length === width)) return a;
  throw new RangeError(
    `${name} needs an array of rows, ${isSquare ? 'as many as each has entries' : 'all of one length'}.`,
  );
}

const byMatrix = (name: string, isSquare: boolean, operation: typeof times): ByMatrix =>
  (<A>(S: Scalar<A>, a: Matrix<A>, b: Matrix<A> | readonly Operand<A>[]) => {
    const columns = checked(name, a, isSquare)[0].length;
    if (b?.length !== columns)
      throw new RangeError(
        `${name} needs ${columns} rows or entries in its second operand, not ${b?.length}.`,
      );
    if (isList(b[0])) return operation(S, a, checked(name, b as Matrix<A>, false));
    const column = Array.from(b as readonly Operand<A>[], (entry) => [entry]);
    return operation(S, a, column).map(([entry]) => entry);
  }) as ByMatrix;

/** The product AB. A matrix is an array of rows, and `b` may be a vector. @function */
export const matrixProduct = byMatrix('matrixProduct', false, times);
/** A⁻¹b, by elimination with pivoting. It is NaN if a pivot is zero. @function */
export const solveLinear = byMatrix('solveLinear', true, inverseTimes);
/** L⁻¹b. It reads only the lower triangle. @function */
export const solveLower = byMatrix('solveLower', true, lowerInverseTimes);
/** U⁻¹b. It reads only the upper triangle. @function */
export const solveUpper = byMatrix('solveUpper', true, upperInverseTimes);

/** The lower L with A = LLᵀ. It reads only the lower triangle, and is NaN unless A is positive definite. */
export const cholesky = <A>(S: Scalar<A>, a: Matrix<A>): A[][] =>
  lowerFactor(S, checked('cholesky', a, true));

/** ln |det A| */
export const logDeterminant = <A>(S: Scalar<A>, a: Matrix<A>): A =>
  logOfDeterminant(S, checked('logDeterminant', a, true));
