// The one table of derivatives. Slopes are written over Scalar, so nesting differentiates them in turn.
// Each holds in the whole complex plane, and overflows or cancels only where the true slope does.
import type { BinaryName, Operand, Scalar, UnaryName } from './scalar.js';

/** The derivative at `x`, where the function's value is `y`. */
type UnarySlope = <A>(S: Scalar<A>, x: Operand<A>, y: A) => Operand<A>;
type PartialSlope = <A>(S: Scalar<A>, a: Operand<A>, b: Operand<A>, y: A) => Operand<A>;

const inverseSquare = <A>(S: Scalar<A>, x: A): A => S.pow(S.div(1, x), 2);
const arcsineSlope = <A>(S: Scalar<A>, x: Operand<A>): A =>
  S.div(1, S.mul(S.sqrt(S.sub(1, x)), S.sqrt(S.add(1, x))));
/** Dividing by ∞ in place of 0 makes every derivative at a kink 0. A complex length may be 0 at a true pole. */
const overLength = <A>(S: Scalar<A>, x: Operand<A>, length: A): A =>
  S.strongDiv(x, S.isComplex ? length : S.ifLess(0, length, length, Infinity));
const overSquare = <A>(S: Scalar<A>, x: Operand<A>, length: A): A =>
  overLength(S, overLength(S, x, length), length);

export const unarySlopes: Readonly<Record<UnaryName, UnarySlope>> = {
  neg: () => -1,
  sqrt: (S, _x, y) => S.div(0.5, y),
  cbrt: (S, _x, y) => S.div(1, S.mul(3, S.mul(y, y))),
  exp: (_S, _x, y) => y,
  expm1: (S, x) => S.exp(x),
  log: (S, x) => S.div(1, x),
  log1p: (S, x) => S.div(1, S.add(1, x)),
  sin: (S, x) => S.cos(x),
  cos: (S, x) => S.neg(S.sin(x)),
  tan: (S, x) => inverseSquare(S, S.cos(x)),
  asin: arcsineSlope,
  acos: (S, x) => S.neg(arcsineSlope(S, x)),
  atan: (S, x) => (S.isComplex ? inverseSquare(S, S.hypot(x, 1)) : S.div(1, S.add(1, S.mul(x, x)))),
  sinh: (S, x) => S.cosh(x),
  cosh: (S, x) => S.sinh(x),
  tanh: (S, x) => inverseSquare(S, S.cosh(x)),
  asinh: (S, x) => S.div(1, S.hypot(x, 1)),
  acosh: (S, x) => S.div(1, S.mul(S.sqrt(S.sub(x, 1)), S.sqrt(S.add(x, 1)))),
  atanh: (S, x) => S.div(1, S.mul(S.sub(1, x), S.add(1, x))),
  abs: (S, x, y) => S.strongDiv(S.conj(x), S.ifLess(0, y, y, Infinity)),
  abs2: (S, x) => S.mul(2, S.conj(x)),
  arg: (S, x) => overSquare(S, S.conj(x), S.abs(x)),
  conj: () => 1,
  re: () => 1,
  im: () => 1,
};

export type Projection = 're' | 'im' | 'conj';

/** An operation that is not holomorphic has the tangent projection(slope × tangent). */
export const projections: Readonly<Partial<Record<UnaryName, Projection>>> = {
  abs: 're',
  abs2: 're',
  arg: 'im',
  conj: 'conj',
  re: 're',
  im: 'im',
};

interface BinarySlopes {
  readonly first: PartialSlope;
  readonly second: PartialSlope;
  /** The operand that both slopes are still to be divided by. It is applied apart, since a / b² can overflow where no derivative does. */
  readonly divisor?: 'first' | 'second';
}

const quotient = (): BinarySlopes => ({
  first: () => 1,
  second: (S, _a, _b, y) => S.neg(y),
  divisor: 'second',
});

/** A constant negative power is a quotient too. */
export const negativePower: BinarySlopes = {
  first: (S, _a, b, y) => S.mul(b, y),
  second: () => 0,
  divisor: 'first',
};

export const binarySlopes: Readonly<Record<BinaryName, BinarySlopes>> = {
  add: { first: () => 1, second: () => 1 },
  sub: { first: () => 1, second: () => -1 },
  mul: { first: (_S, _a, b) => b, second: (_S, a) => a },
  strongMul: { first: (_S, _a, b) => b, second: (_S, a) => a },
  div: quotient(),
  strongDiv: quotient(),
  pow: {
    first: (S, a, b) => S.strongMul(b, S.pow(a, typeof b === 'number' ? b - 1 : S.sub(b, 1))),
    second: (S, a, _b, y) => S.strongMul(y, S.log(a)),
  },
  atan2: {
    first: (S, a, b) => overSquare(S, b, S.hypot(a, b)),
    second: (S, a, b) => S.neg(overSquare(S, a, S.hypot(a, b))),
  },
  hypot: { first: (S, a, _b, y) => overLength(S, a, y), second: (S, _a, b, y) => overLength(S, b, y) },
  // A tie goes to the first argument.
  min: { first: (S, a, b) => S.ifLess(b, a, 0, 1), second: (S, a, b) => S.ifLess(b, a, 1, 0) },
  max: { first: (S, a, b) => S.ifLess(a, b, 0, 1), second: (S, a, b) => S.ifLess(a, b, 1, 0) },
};
