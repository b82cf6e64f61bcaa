import type { Scalar } from './scalar.js';

const identity = (a: number): number => a;

function of(constant: number): number {
  if (typeof constant === 'number') return constant;
  if (Array.isArray(constant)) throw new TypeError('Expected one value but got an array.');
  throw new TypeError(
    typeof constant === 'object' && constant !== null
      ? 'This value belongs to another number type or another differentiation. ' +
          'To differentiate inside a function of S, build on that S: over(S).derivative(…) or dual(S).'
      : `Expected a number but got ${typeof constant}. Check the length and the entries of the input.`,
  );
}

/** IEEE double precision. */
export const real: Scalar<number> = {
  isComplex: false,
  zero: 0,
  one: 1,
  of,
  primal: identity,
  peek: identity,
  ifLess: (a, b, then, otherwise) => (a < b ? then : otherwise),
  call: (rule, args) => rule.value(...args),

  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  strongMul: (a, b) => {
    const product = a * b;
    return Number.isNaN(product) && (a === 0 || b === 0) ? 0 : product;
  },
  strongDiv: (a, b) => {
    const quotient = a / b;
    return Number.isNaN(quotient) && a === 0 ? 0 : quotient;
  },
  pow: (a, b) => (b === 2 ? a * a : a ** b),
  atan2: Math.atan2,
  hypot: (a, b) => Math.hypot(a, b),
  min: (a, b) => Math.min(a, b),
  max: (a, b) => Math.max(a, b),

  neg: (a) => -a,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  abs: Math.abs,
  abs2: (a) => a * a,
  arg: (a) => Math.atan2(0, a),
  conj: identity,
  re: identity,
  im: () => 0,
};
