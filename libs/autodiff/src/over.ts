import { callOver, jets } from '#internal/algebra';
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
import { record, type Recording } from './tape.js';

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

/** Up to this many inputs, forward mode is the cheaper even for one output. docs/benchmarks.md has the figures. */
export const FEW_INPUTS = 4;

const NEAR_UNDERFLOW = 1e-100;

function reverseJacobian<A>({ value, pullBack }: Recording<A>): Linearization<A> {
  return { value, jacobian: value.map((_, row) => pullBack(value.map((_, i) => (i === row ? 1 : 0)))) };
}

/** A tangent can overflow, or underflow, on its way to a gradient that reverse mode finds with no trouble. */
const mayBeOutOfRange = ({ value, jacobian }: Linearization): boolean =>
  value.every(Number.isFinite) &&
  jacobian.some((row) =>
    row.some((slope) => !Number.isFinite(slope) || (Math.abs(slope) < NEAR_UNDERFLOW && value.length === 1)),
  );

export function linearize<A>(S: Scalar<A>, f: InnerVector<A>, x: Point<A>, mode?: Mode): Linearization<A> {
  if (mode !== undefined && mode !== 'forward' && mode !== 'reverse') {
    throw new RangeError(`The mode must be 'forward' or 'reverse', not '${mode}'.`);
  }
  if (mode === 'forward' || (mode === undefined && S.isComplex)) return forwardJacobian(S, f, x);
  // Traced and nested, a tape is no dearer than a tangent: it is compiled away, or its arithmetic outweighs it.
  if (mode === undefined && (S as unknown) === real && x?.length <= FEW_INPUTS) {
    const found = forwardJacobian(S, f, x);
    if (!mayBeOutOfRange(found as Linearization)) return found;
  }
  const recording = record(S, f, x);
  return mode === undefined && recording.value.length > x.length
    ? forwardJacobian(S, f, x)
    : reverseJacobian(recording);
}

const gradientOf =
  <A>(f: InnerObjective<A>): InnerVector<A> =>
  (T, x) =>
    over(T).gradient(
      (U, y) => callOver(f, { ...U, lift: (outer: Operand<A>) => U.lift(T.lift(outer)) }, y),
      x,
    );

/** Derivatives at points of any number type: complex, symbolic, or that of an enclosing differentiation. */
export function over<A>(S: Scalar<A>): Differentiation<A> {
  const valueAndGradient: Differentiation<A>['valueAndGradient'] = (f, x, { mode } = {}) => {
    const { value, jacobian } = linearize(S, (T, y) => [callOver(f, T, y)], x, mode);
    return { value: value[0], gradient: jacobian[0] };
  };
  return {
    derivative: (f, x, order = 1) => {
      if (!Number.isInteger(order) || order < 0 || order > HIGHEST_ORDER) {
        throw new RangeError(`The order must be a whole number from 0 to ${HIGHEST_ORDER}, not ${order}.`);
      }
      if (order === 1) return pushForward(S, (T, [y]) => [callOver(f, T, y)], [x], [1]).product[0];
      const J = jets(S, order);
      return J.of(callOver(f, J, J.variable(x))).derivative(order);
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

export const {
  /** The derivative of a function of one number. The order is 1 by default, and at most 100. @function */
  derivative,
  /** f(x) and J·direction, in one forward pass. @function */
  jvp,
  /** f(x) and weightsᵀ·J, in one reverse pass. @function */
  vjp,
  /** The gradient of a function with one output. @function */
  gradient,
  /** The value and the gradient together. @function */
  valueAndGradient,
  /** The Jacobian, with one row for each output. @function */
  jacobian,
  /** The matrix of second derivatives. It is exactly symmetric. @function */
  hessian,
  /** H·direction, for the cost of a few gradients. @function */
  hessianVectorProduct,
} = over(real);
