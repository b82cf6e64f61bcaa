// Matrix operations with their derivatives, which are written in these same operations and so hold to any order.
import { sum } from '../folds.js';
import { rowsOf } from '../lists.js';
import { real } from '../real.js';
import type { Operand, Scalar } from '../scalar.js';
import { apply, vectorRule } from '../vector-rule.js';
import {
  choleskyFactor,
  logOfPivots,
  multiplied,
  solved,
  substituted,
  zeros,
  type Dense,
} from './arithmetic.js';

type Rows<A> = readonly (readonly A[])[];
export type Matrix<A> = Rows<Operand<A>>;

interface MatrixRule {
  readonly name: string;
  readonly canFail?: boolean;
  readonly value: <A>(S: Scalar<A>, operands: readonly Dense<A>[]) => Dense<A>;
  readonly tangent: <A>(S: Scalar<A>, operands: Rows<A>[], value: Rows<A>, rates: Rows<A>[]) => Matrix<A>;
  readonly cotangent: <A>(S: Scalar<A>, operands: Rows<A>[], value: Rows<A>, weights: Rows<A>) => Matrix<A>[];
}

/** Many times quicker than `flat`. */
function entriesOf<A>(matrices: readonly Rows<A>[]): A[] {
  const entries: A[] = [];
  for (const matrix of matrices) for (const row of matrix) for (const entry of row) entries.push(entry);
  return entries;
}

const tabulated = <A>(rows: number, columns: number, entry: (i: number, j: number) => A): A[][] =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
const transposed = <A>(a: Rows<A>): A[][] => tabulated(a[0].length, a.length, (i, j) => a[j][i]);
const turned = <A>(a: Rows<A>): A[][] => a.map((row) => [...row].reverse()).reverse();

/** A result that is not finite is NaN throughout, so that no part of a failed solve passes for an answer. */
const wholeOrNothing = (values: Float64Array): Float64Array =>
  values.every(Number.isFinite) ? values : values.fill(NaN);

function applied<A>(
  S: Scalar<A>,
  rule: MatrixRule,
  operands: Matrix<A>[],
  rows: number,
  columns: number,
): A[][] {
  const shapes = operands.map((matrix) => [matrix.length, matrix[0].length]);
  const split = <B>(flat: readonly B[]): Rows<B>[] => {
    let end = 0;
    return shapes.map(([height, width]) =>
      rowsOf(flat, height, width, (end += height * width) - height * width),
    );
  };
  const shaped = <B>(flat: readonly B[]): B[][] => rowsOf(flat, rows, columns);
  const valueOver = <B>(T: Scalar<B>, flat: readonly B[]): ArrayLike<B> => {
    let at = 0;
    const dense = shapes.map(([height, width]) => zeros(T, height, width));
    for (const { entries } of dense) for (let i = 0; i < entries.length; i++) entries[i] = flat[at++];
    return rule.value(T, dense).entries;
  };
  const args = entriesOf(operands);
  const whole = vectorRule(
    {
      name: rule.name,
      outputs: rows * columns,
      over: (T, flat) => Array.from(valueOver(T, flat)),
      value: (values) =>
        rule.canFail ? wholeOrNothing(valueOver(real, values) as Float64Array) : valueOver(real, values),
      tangent: (T, at, value, rates) => entriesOf([rule.tangent(T, split(at), shaped(value), split(rates))]),
      cotangent: (T, at, value, weights) =>
        entriesOf(rule.cotangent(T, split(at), shaped(value), shaped(weights))),
    },
    args.length,
  );
  return shaped(apply(S, whole, args));
}

export const times = <A>(S: Scalar<A>, a: Matrix<A>, b: Matrix<A>): A[][] =>
  applied(S, PRODUCT, [a, b], a.length, b[0].length);
export const lowerInverseTimes = <A>(S: Scalar<A>, lower: Matrix<A>, b: Matrix<A>): A[][] =>
  applied(S, SUBSTITUTE, [lower, b], b.length, b[0].length);
export const upperInverseTimes = <A>(S: Scalar<A>, upper: Matrix<A>, b: Matrix<A>): A[][] =>
  lowerInverseTimes(S, turned(upper), b.toReversed()).reverse();
export const inverseTimes = <A>(S: Scalar<A>, a: Matrix<A>, b: Matrix<A>): A[][] =>
  applied(S, SOLVE, [a, b], b.length, b[0].length);
export const logOfDeterminant = <A>(S: Scalar<A>, a: Matrix<A>): A =>
  applied(S, LOG_DETERMINANT, [a], 1, 1)[0][0];
export const lowerFactor = <A>(S: Scalar<A>, a: Matrix<A>): A[][] =>
  lowerPart(S, applied(S, CHOLESKY, [a], a.length, a.length));

function lowerPart<A>(S: Scalar<A>, a: Rows<A>, ofDiagonal = 1): A[][] {
  return tabulated(a.length, a.length, (i, j) =>
    j < i ? a[i][j] : j > i ? S.zero : S.mul(ofDiagonal, a[i][j]),
  );
}

const mirrored = <A>(a: Rows<A>): A[][] =>
  tabulated(a.length, a.length, (i, j) => (j < i ? a[i][j] : a[j][i]));
const negated = <A>(S: Scalar<A>, a: Rows<A>): A[][] => a.map((row) => row.map((entry) => S.neg(entry)));
const less = <A>(S: Scalar<A>, a: Rows<A>, b: Rows<A>): A[][] =>
  a.map((row, i) => row.map((entry, j) => S.sub(entry, b[i][j])));
const scaledIdentity = <A>(size: number, factor: Operand<A>): Matrix<A> =>
  tabulated(size, size, (i, j) => (i === j ? factor : 0));

const PRODUCT: MatrixRule = {
  name: 'matrixProduct',
  value: (S, [a, b]) => multiplied(S, a, b),
  tangent: (S, [a, b], _, [aRate, bRate]) =>
    times(
      S,
      aRate.map((row, i) => [...row, ...a[i]]),
      [...b, ...bRate],
    ),
  cotangent: (S, [a, b], _, weights) => [times(S, weights, transposed(b)), times(S, transposed(a), weights)],
};

const SOLVE: MatrixRule = {
  name: 'solveLinear',
  canFail: true,
  value: (S, [a, b]) => solved(S, a, b),
  tangent: (S, [a], x, [aRate, bRate]) => inverseTimes(S, a, less(S, bRate, times(S, aRate, x))),
  cotangent: (S, [a], x, weights) => {
    const ofB = inverseTimes(S, transposed(a), weights);
    return [times(S, negated(S, ofB), transposed(x)), ofB];
  },
};

const SUBSTITUTE: MatrixRule = {
  name: 'solveLower',
  value: (S, [lower, b]) => substituted(S, lower, b),
  tangent: (S, [lower], x, [lowerRate, bRate]) =>
    lowerInverseTimes(S, lower, less(S, bRate, times(S, lowerPart(S, lowerRate), x))),
  cotangent: (S, [lower], x, weights) => {
    const ofB = upperInverseTimes(S, transposed(lower), weights);
    return [lowerPart(S, times(S, negated(S, ofB), transposed(x))), ofB];
  },
};

const CHOLESKY: MatrixRule = {
  name: 'cholesky',
  canFail: true,
  value: (S, [a]) => choleskyFactor(S, a),
  tangent: (S, _, lower, [rate]) => {
    const whitened = lowerInverseTimes(S, lower, transposed(lowerInverseTimes(S, lower, mirrored(rate))));
    return times(S, lower, lowerPart(S, whitened, 0.5));
  },
  cotangent: (S, _, lower, weights) => {
    const upper = transposed(lower);
    const inner = mirrored(times(S, upper, lowerPart(S, weights)));
    return [lowerPart(S, upperInverseTimes(S, upper, transposed(upperInverseTimes(S, upper, inner))), 0.5)];
  },
};

const LOG_DETERMINANT: MatrixRule = {
  name: 'logDeterminant',
  value: (S, [a]) => logOfPivots(S, a),
  tangent: (S, [a], _, [rate]) => [
    [
      sum(
        S,
        inverseTimes(S, a, rate).map((row, i) => row[i]),
      ),
    ],
  ],
  cotangent: (S, [a], _, [[weight]]) => [inverseTimes(S, transposed(a), scaledIdentity(a.length, weight))],
};
