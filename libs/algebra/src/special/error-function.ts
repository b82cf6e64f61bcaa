import type { FunctionRule, Scalar } from '../scalar.js';

const SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);
/** The series serves below this, and the continued fraction above. */
const SEAM = 1;
const UNDERFLOW = 28;

/** e^(−x²). The square of the leading digits is exact, so rounding x² costs nothing. */
function gaussian(x: number): number {
  const leading = Math.fround(x);
  return Math.exp(-leading * leading) * Math.exp((leading - x) * (leading + x));
}

function bySeries(x: number): number {
  let total = x;
  for (let n = 1, term = x; Math.abs(term) > 1e-17 * Math.abs(x); n++)
    total += term *= (2 * x * x) / (2 * n + 1);
  return SLOPE_AT_ZERO * gaussian(x) * total;
}

/** erfc by the even part of Laplace's continued fraction, summed from its far end. */
function upperTail(x: number): number {
  if (x > UNDERFLOW) return 0;
  let rest = 0;
  for (let n = Math.ceil(8 + 110 / (x * x)); n > 0; n--)
    rest = (n * (n - 0.5)) / (x * x + 2 * n + 0.5 - rest);
  return (SLOPE_AT_ZERO / 2) * gaussian(x) * (x / (x * x + 0.5 - rest));
}

const slope = <A>(S: Scalar<A>, x: A, sign: number): A[] => [
  S.mul(sign * SLOPE_AT_ZERO, S.exp(S.neg(S.mul(x, x)))),
];

export const ERF: FunctionRule = {
  name: 'erf',
  realOnly: 'erf',
  value: (x) => (Math.abs(x) < SEAM ? bySeries(x) : Math.sign(x) * (1 - upperTail(Math.abs(x)))),
  slopes: (S, [x]) => slope(S, x, 1),
};

export const ERFC: FunctionRule = {
  name: 'erfc',
  realOnly: 'erfc',
  value: (x) => (Math.abs(x) < SEAM ? 1 - bySeries(x) : x > 0 ? upperTail(x) : 2 - upperTail(-x)),
  slopes: (S, [x]) => slope(S, x, -1),
};
