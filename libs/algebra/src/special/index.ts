import type { FunctionRule, Operand, Scalar } from '../scalar.js';
import { besselRule } from './bessel.js';
import { ERF, ERFC } from './error-function.js';
import { EXP2, LOG10, LOG2, LOG_ADD_EXP, SIGMOID, SOFTPLUS } from './exponentials.js';
import { LGAMMA } from './gamma.js';

type SpecialFunction = <A>(S: Scalar<A>, x: Operand<A>) => A;

const ofOne =
  (rule: FunctionRule): SpecialFunction =>
  (S, x) =>
    S.call(rule, [x]);

/** The logarithm to base 2. @function */
export const log2 = ofOne(LOG2);
/** The logarithm to base 10. @function */
export const log10 = ofOne(LOG10);
/** 2ˣ @function */
export const exp2 = ofOne(EXP2);
/** 1 / (1 + e⁻ˣ) @function */
export const sigmoid = ofOne(SIGMOID);
/** ln(1 + eˣ) @function */
export const softplus = ofOne(SOFTPLUS);
/** ln |Γ(x)| @function */
export const lgamma = ofOne(LGAMMA);
/** The error function. @function */
export const erf = ofOne(ERF);
/** The complementary error function, 1 − erf(x). @function */
export const erfc = ofOne(ERFC);
/** I₀(x), the modified Bessel function of the first kind and order 0. @function */
export const besselI0 = ofOne(besselRule(0, false));
/** I₁(x), the modified Bessel function of the first kind and order 1. @function */
export const besselI1 = ofOne(besselRule(1, false));
/** e^(−|x|) I₀(x) @function */
export const besselI0e = ofOne(besselRule(0, true));
/** e^(−|x|) I₁(x) @function */
export const besselI1e = ofOne(besselRule(1, true));

/** ln Σ eˣ, with no overflow. Terms may be −∞. */
export function logSumExp<A>(S: Scalar<A>, terms: readonly Operand<A>[]): A {
  if (terms.length < 2) return S.of(terms.length === 0 ? -Infinity : terms[0]);
  const half = terms.length >> 1;
  return S.call(LOG_ADD_EXP, [logSumExp(S, terms.slice(0, half)), logSumExp(S, terms.slice(half))]);
}
