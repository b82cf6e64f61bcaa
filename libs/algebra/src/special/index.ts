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

export const log2 = ofOne(LOG2);
export const log10 = ofOne(LOG10);
export const exp2 = ofOne(EXP2);
/** 1 / (1 + e⁻ˣ) */
export const sigmoid = ofOne(SIGMOID);
/** ln(1 + eˣ) */
export const softplus = ofOne(SOFTPLUS);
/** ln |Γ(x)| */
export const lgamma = ofOne(LGAMMA);
export const erf = ofOne(ERF);
export const erfc = ofOne(ERFC);
export const besselI0 = ofOne(besselRule(0, false));
export const besselI1 = ofOne(besselRule(1, false));
/** e^(−|x|) I₀(x) */
export const besselI0e = ofOne(besselRule(0, true));
/** e^(−|x|) I₁(x) */
export const besselI1e = ofOne(besselRule(1, true));

/** ln Σ eˣ, with no overflow. Terms may be −∞. */
export function logSumExp<A>(S: Scalar<A>, terms: readonly Operand<A>[]): A {
  if (terms.length < 2) return S.of(terms.length === 0 ? -Infinity : terms[0]);
  const half = terms.length >> 1;
  return S.call(LOG_ADD_EXP, [logSumExp(S, terms.slice(0, half)), logSumExp(S, terms.slice(half))]);
}
