// Principal values with the branch cuts of C99, each part to full relative precision. No formula takes a
// shortcut on a zero part or passes one through abs, so duals in the parts give the right derivatives.
import { branch, branchParts } from '../branch.js';
import type { Complex, Scalar, UnaryName } from '../scalar.js';
import type { ComplexArithmetic } from './arithmetic.js';

type Elementary<A> = Record<Exclude<UnaryName, 'neg' | 'conj'>, (z: Complex<A>) => Complex<A>>;

const TINY = 2 ** -600;

const swap = <A>({ re, im }: Complex<A>): Complex<A> => ({ re: im, im: re });

export function complexElementary<A>(S: Scalar<A>, C: ComplexArithmetic<A>): Elementary<A> {
  const { add, sub, mul, div, neg, abs, abs2, hypot, atan2, strongMul, strongDiv } = S;
  const fromReal = (re: A): Complex<A> => ({ re, im: S.zero });
  /** ±1. The reciprocal tells −0 from +0. */
  const signOf = (x: A): A => S.ifLess(add(x, div(1, x)), 0, -1, 1);
  const polar = (radius: A, angle: A): Complex<A> => ({
    re: mul(radius, S.cos(angle)),
    im: strongMul(radius, S.sin(angle)),
  });

  const sqrt = ({ re: x, im: y }: Complex<A>): Complex<A> => {
    // The square root of a power of 4 is exact, so scaling by one spares both ends of the range at no cost.
    const scale = S.ifLess(S.max(abs(x), abs(y)), TINY, 1 / TINY, 0.25);
    const [across, up] = [mul(scale, S.ifLess(x, 0, neg(x), x)), mul(scale, y)];
    const larger = div(S.sqrt(mul(0.5, add(across, hypot(across, up)))), S.sqrt(scale));
    const smaller = strongDiv(y, mul(2, larger));
    const leftHalf = (): Complex<A> => ({ re: mul(signOf(y), smaller), im: mul(signOf(y), larger) });
    return branchParts(S, x, 0, leftHalf, () => ({ re: larger, im: smaller }));
  };

  const logModulus = ({ re: x, im: y }: Complex<A>): A => {
    const modulus = hypot(x, y);
    const nearOne = (big: A, small: A) => (): A =>
      mul(0.5, S.log1p(add(mul(sub(big, 1), add(big, 1)), abs2(small))));
    const onCircle = (): A => branch(S, abs(x), abs(y), nearOne(y, x), nearOne(x, y));
    // Halving first keeps the modulus of the largest numbers finite.
    const huge = (): A => add(S.log(hypot(mul(0.5, x), mul(0.5, y))), Math.LN2);
    const elsewhere = (): A => branch(S, modulus, Infinity, () => S.log(modulus), huge);
    return branch(S, abs(sub(modulus, 1)), 0.3, onCircle, elsewhere);
  };

  const log1p = (z: Complex<A>): Complex<A> => {
    const nearZero = (): A => mul(0.5, S.log1p(add(mul(z.re, add(z.re, 2)), abs2(z.im))));
    return {
      re: branch(S, hypot(z.re, z.im), 0.5, nearZero, () => logModulus(C.add(z, 1))),
      im: atan2(z.im, add(z.re, 1)),
    };
  };

  const sinh = ({ re: x, im: y }: Complex<A>): Complex<A> => ({
    re: strongMul(S.sinh(x), S.cos(y)),
    im: strongMul(S.cosh(x), S.sin(y)),
  });

  const cosh = ({ re: x, im: y }: Complex<A>): Complex<A> => ({
    re: strongMul(S.cosh(x), S.cos(y)),
    im: strongMul(S.sinh(x), S.sin(y)),
  });

  const tanh = ({ re: x, im: y }: Complex<A>): Complex<A> => {
    const [t, sech2, cos] = [S.tanh(x), abs2(div(1, S.cosh(x))), S.cos(y)];
    const denominator = add(abs2(t), mul(sech2, abs2(cos)));
    return { re: div(t, denominator), im: div(mul(sech2, mul(S.sin(y), cos)), denominator) };
  };

  // The inverse sines and cosines are Kahan's, from products of two square roots.
  const asin = (z: Complex<A>): Complex<A> => {
    const [below, above] = [sqrt(C.sub(1, z)), sqrt(C.add(1, z))];
    return { re: atan2(z.re, C.mul(below, above).re), im: S.asinh(C.mul(C.conj(below), above).im) };
  };

  const acos = (z: Complex<A>): Complex<A> => {
    const [below, above] = [sqrt(C.sub(1, z)), sqrt(C.add(1, z))];
    return { re: mul(2, atan2(below.re, above.re)), im: S.asinh(C.mul(C.conj(above), below).im) };
  };

  const acosh = (z: Complex<A>): Complex<A> => {
    const [below, above] = [sqrt(C.sub(z, 1)), sqrt(C.add(z, 1))];
    return { re: S.asinh(C.mul(C.conj(below), above).re), im: mul(2, atan2(below.im, above.re)) };
  };

  const atanh = ({ re: x, im: y }: Complex<A>): Complex<A> => {
    // The real part is odd in x, and these forms of it are accurate for x ≥ 0.
    const sign = signOf(x);
    const reflected = mul(sign, x);
    const distance = hypot(sub(1, reflected), y);
    const nearPole = (): A => mul(0.5, sub(S.log(hypot(add(1, reflected), y)), S.log(distance)));
    const elsewhere = (): A => mul(0.25, S.log1p(div(mul(4, div(reflected, distance)), distance)));
    const scale = S.max(1, distance);
    const [below, above, height] = [sub(1, x), add(1, x), y].map((part) => div(part, scale));
    return {
      re: mul(sign, branch(S, distance, 0.5, nearPole, elsewhere)),
      im: mul(0.5, atan2(div(mul(2, height), scale), sub(mul(below, above), abs2(height)))),
    };
  };

  return {
    sqrt,
    cbrt: ({ re, im }) => {
      const huge = (): A => mul(2, S.cbrt(hypot(mul(0.125, re), mul(0.125, im))));
      const radius = branch(S, hypot(re, im), Infinity, () => S.cbrt(hypot(re, im)), huge);
      return polar(radius, div(atan2(im, re), 3));
    },
    exp: ({ re, im }) => polar(S.exp(re), im),
    expm1: ({ re: x, im: y }) => {
      const exponential = polar(S.exp(x), y);
      const nearZero = (): A => sub(mul(S.expm1(x), S.cos(y)), mul(2, abs2(S.sin(mul(0.5, y)))));
      return { re: branch(S, abs(x), 1, nearZero, () => sub(exponential.re, 1)), im: exponential.im };
    },
    log: (z) => ({ re: logModulus(z), im: atan2(z.im, z.re) }),
    log1p,
    sin: (z) => swap(sinh(swap(z))),
    cos: (z) => C.conj(cosh(swap(z))),
    tan: (z) => swap(tanh(swap(z))),
    asin,
    acos,
    atan: (z) => swap(atanh(swap(z))),
    sinh,
    cosh,
    tanh,
    asinh: (z) => swap(asin(swap(z))),
    acosh,
    atanh,
    abs: ({ re, im }) => fromReal(hypot(re, im)),
    abs2: ({ re, im }) => fromReal(add(mul(re, re), mul(im, im))),
    arg: ({ re, im }) => fromReal(atan2(im, re)),
    re: ({ re }) => fromReal(re),
    im: ({ im }) => fromReal(im),
  };
}
