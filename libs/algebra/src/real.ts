import { loopOver } from './loop.js';
import { refuseExtra } from './misuse.js';
import type { LoopRunner, Scalar } from './scalar.js';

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

function alone(name: string, extra: unknown, following: unknown, result: number): number {
  if (extra !== undefined) refuseExtra(name, following);
  return result;
}

export const runLoop: LoopRunner = (loop, stretch) => loopOver(real, loop, stretch);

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
  apply: (rule, args) => Array.from(rule.value(args, runLoop)),

  add: (a, b, extra?: unknown, following?: unknown) => alone('add', extra, following, a + b),
  sub: (a, b, extra?: unknown, following?: unknown) => alone('sub', extra, following, a - b),
  mul: (a, b, extra?: unknown, following?: unknown) => alone('mul', extra, following, a * b),
  div: (a, b, extra?: unknown, following?: unknown) => alone('div', extra, following, a / b),
  strongMul: (a, b) => {
    const product = a * b;
    return Number.isNaN(product) && (a === 0 || b === 0) ? 0 : product;
  },
  strongDiv: (a, b) => {
    const quotient = a / b;
    return Number.isNaN(quotient) && a === 0 ? a : quotient;
  },
  pow: (a, b) => (b === 2 ? a * a : a ** b),
  atan2: Math.atan2,
  hypot: (a, b, extra?: unknown, following?: unknown) => alone('hypot', extra, following, Math.hypot(a, b)),
  min: (a, b, extra?: unknown, following?: unknown) => alone('min', extra, following, Math.min(a, b)),
  max: (a, b, extra?: unknown, following?: unknown) => alone('max', extra, following, Math.max(a, b)),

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
