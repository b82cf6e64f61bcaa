/** The checked solver as one operation of the engine, which can be differentiated in every mode and compiled. */
import { apply, vectorRule, type Operands } from '#internal/algebra';
import { real, type Operand, type Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { changeOf, rightSideOf, type SystemChange } from './derivative.js';
import { transpose, type Tridiagonal } from './matrix.js';
import { factor, hasSize, solve } from './solve.js';
import { factorRows, sweep } from './thomas.js';

const flatten = <A>({ matrix: { lower, diagonal, upper }, b }: SystemChange<A>): A[] => [
  ...lower,
  ...diagonal,
  ...upper,
  ...b,
];

function systemOf<A>(flat: readonly A[]): SystemChange<A> {
  const size = (flat.length + 2) / 4;
  return {
    matrix: {
      lower: flat.slice(0, size - 1),
      diagonal: flat.slice(size - 1, 2 * size - 1),
      upper: flat.slice(2 * size - 1, -size),
    },
    b: flat.slice(-size),
  };
}

function checkedSolution<A>(S: Scalar<A>, args: readonly A[]): A[] {
  const { matrix, b } = systemOf(args);
  if (args.some((arg) => S.peek(arg) === undefined)) return sweep(S, factorRows(S, matrix), b);
  return E.getOrElse(() => b.map(() => S.of(NaN)))(
    E.flatMap(factor(S, matrix), (factors) => solve(S, factors, b)),
  );
}

/** A⁻¹b. It is NaN where `factor` or `solve` would refuse, and they can say why. */
export function solveTridiagonal<A>(S: Scalar<A>, matrix: Tridiagonal<Operand<A>>, b: Operands<A>): A[] {
  if (!hasSize(matrix, b.length))
    throw new RangeError(
      `For ${b.length} right-hand values, give as many diagonal entries, and one fewer in each of lower and upper.`,
    );
  const args = flatten({ matrix, b });
  const rule = vectorRule(
    {
      name: 'solveTridiagonal',
      outputs: b.length,
      value: (values) => checkedSolution(real, values),
      over: checkedSolution,
      tangent: (T, at, x, direction) =>
        solveTridiagonal(T, systemOf(at).matrix, rightSideOf(T, x, systemOf(direction))),
      cotangent: (T, at, x, weights) =>
        flatten(changeOf(T, x, solveTridiagonal(T, transpose(systemOf(at).matrix), weights))),
    },
    args.length,
  );
  return apply(S, rule, args);
}
