/** Complex numbers of about 32 digits. Finding a high-order approximant loses more than the usual 16. */
import type { Complex } from 'ductwave/algebra';

/** The exact sum of a double and its rounding error. */
type Pair = readonly [high: number, low: number];

export type Wide = Complex<Pair>;

function exactSum(a: number, b: number): Pair {
  const sum = a + b;
  const fromB = sum - a;
  return [sum, a - (sum - fromB) + (b - fromB)];
}

/** The upper 26 bits, whose products are exact. */
function upperHalf(a: number): number {
  const scaled = (2 ** 27 + 1) * a;
  return scaled - (scaled - a);
}

function plus(a: Pair, b: Pair, sign: 1 | -1): Pair {
  const sum = exactSum(a[0], sign * b[0]);
  return exactSum(sum[0], sum[1] + a[1] + sign * b[1]);
}

function times(a: Pair, b: Pair): Pair {
  const product = a[0] * b[0];
  const aHigh = upperHalf(a[0]);
  const bHigh = upperHalf(b[0]);
  const aLow = a[0] - aHigh;
  const bLow = b[0] - bHigh;
  const lost = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
  return exactSum(product, lost + a[0] * b[1] + a[1] * b[0]);
}

export const wide = (re: number, im = 0): Wide => ({ re: [re, 0], im: [im, 0] });
export const narrow = ({ re, im }: Wide): Complex => ({ re: re[0], im: im[0] });
export const size = ({ re, im }: Wide): number => Math.hypot(re[0], im[0]);

export const ZERO = wide(0);
export const ONE = wide(1);

export const add = (a: Wide, b: Wide): Wide => ({ re: plus(a.re, b.re, 1), im: plus(a.im, b.im, 1) });
export const sub = (a: Wide, b: Wide): Wide => ({ re: plus(a.re, b.re, -1), im: plus(a.im, b.im, -1) });

export const mul = (a: Wide, b: Wide): Wide => ({
  re: plus(times(a.re, b.re), times(a.im, b.im), -1),
  im: plus(times(a.re, b.im), times(a.im, b.re), 1),
});

/** A 16-digit quotient, and one Newton step. */
export function div(a: Wide, b: Wide): Wide {
  const squared = b.re[0] ** 2 + b.im[0] ** 2;
  const inverse = wide(b.re[0] / squared, -b.im[0] / squared);
  const rough = mul(a, inverse);
  return add(rough, mul(sub(a, mul(rough, b)), inverse));
}
