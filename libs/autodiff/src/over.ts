import { jets } from '#internal/algebra';
import { type Operand, real, type Scalar } from 'ductwave/algebra';
import { forwardJacobian, pushForward } from './forward.js';
import {
  type InnerObjective,
  type InnerUnary,
  type InnerVector,
  type Linearization,
  type Mode,
  type ModeOptions,
  type Product,
} from './functions.js';
import { record } from './tape.js';

const HIGHEST_ORDER = 100;

type Point<A> = readonly Operand<A>[];

export interface ValueAndGradient<A = number> {
  readonly value: A;
  readonly gradient: A[];
}

export interface Differentiation<A> {
  readonly derivative: (f: InnerUnary<A>, x: Operand<A>, order?: number) => A;
  /** f(x) and J·direction, in one forward pass. */
  readonly jvp: (f: InnerVector<A>, x: Point<A>, direction: Point<A>) => Product<A>;
  /** f(x) and weightsᵀ·J, in one reverse pass. */
  readonly vjp: (f: InnerVector<A>, x: Point<A>, weights: Point<A>) => Product<A>;
  readonly gradient: (f: InnerObjective<A>, x: Point<A>, options?: ModeOptions) => A[];
  readonly valueAndGradient: (
    f: InnerObjective<A>,
    x: Point<A>,
    options?: ModeOptions,
  ) => ValueAndGradient<A>;
  /** One row for each output. */
  readonly jacobian: (f: InnerVector<A>, x: Point<A>, options?: ModeOptions) => A[][];
  readonly hessian: (f: InnerObjective<A>, x: Point<A>) => A[][];
  /** H·direction, for the cost of a few gradients. */
  readonly hessianVectorProduct: (f: InnerObjective<A>, x: Point<A>, direction: Point<A>) => A[];
}

function linearize<A>(
  S: Scalar<A>,
  f: InnerVector<A>,
  x: Point<A>,
  mode: Mode | undefined,
): Linearization<A> {
  if (mode !== undefined && mode !== 'forward' && mode !== 'reverse') {
    throw new RangeError(`The mode must be 'forward' or 'reverse', not '${mode}'.`);
  }
  if (mode === 'forward' || (mode === undefined && S.isComplex)) return forwardJacobian(S, f, x);
  const { value, pullBack } = record(S, f, x);
  if (mode === undefined && value.length > x.length) return forwardJacobian(S, f, x);
  return { value, jacobian: value.map((_, row) => pullBack(value.map((_, i) => (i === row ? 1 : 0)))) };
}

const gradientOf =
  <A>(f: InnerObjective<A>): InnerVector<A> =>
  (T, x) =>
    over(T).gradient((U, y) => f({ ...U, lift: (outer) => U.lift(T.lift(outer)) }, y), x);

/** Derivatives at points of any number type: complex, symbolic, or that of an enclosing differentiation. */
export function over<A>(S: Scalar<A>): Differentiation<A> {
  const valueAndGradient: Differentiation<A>['valueAndGradient'] = (f, x, { mode } = {}) => {
    const { value, jacobian } = linearize(S, (T, y) => [f(T, y)], x, mode);
    return { value: value[0], gradient: jacobian[0] };
  };
  return {
    derivative: (f, x, order = 1) => {
      if (!Number.isInteger(order) || order < 0 || order > HIGHEST_ORDER) {
        throw new RangeError(`The order must be a whole number from 0 to ${HIGHEST_ORDER}, not ${order}.`);
      }
      if (order === 1) return pushForward(S, (T, [y]) => [f(T, y)], [x], [1]).product[0];
      const J = jets(S, order);
      return J.of(f(J, J.variable(x))).derivative(order);
    },
    jvp: (f, x, direction) => pushForward(S, f, x, direction),
    vjp: (f, x, weights) => {
      const { value, pullBack } = record(S, f, x);
      return { value, product: pullBack(weights) };
    },
    valueAndGradient,
    gradient: (f, x, options) => valueAndGradient(f, x, options).gradient,
    jacobian: (f, x, { mode } = {}) => linearize(S, f, x, mode).jacobian,
    hessian: (f, x) => {
      const rows = forwardJacobian(S, gradientOf(f), x).jacobian;
      // The two halves differ by rounding; callers may rely on exact symmetry.
      return rows.map((row, i) => row.map((entry, j) => (j < i ? rows[j][i] : entry)));
    },
    hessianVectorProduct: (f, x, direction) => pushForward(S, gradientOf(f), x, direction).product,
  };
}

export const { derivative, jvp, vjp, gradient, valueAndGradient, jacobian, hessian, hessianVectorProduct } =
  over(real);
