import type { Operand, Scalar } from './scalar.js';

/** The sum of the terms, or 0 if there are none. */
export const sum = <A>(S: Scalar<A>, terms: readonly Operand<A>[]): A =>
  terms.reduce<A>((total, term) => S.add(total, term), S.zero);

/** The product of the factors, or 1 if there are none. */
export const product = <A>(S: Scalar<A>, factors: readonly Operand<A>[]): A =>
  factors.reduce<A>((total, factor) => S.mul(total, factor), S.one);

/** Σ aᵢbᵢ, with no conjugation. */
export function dot<A>(S: Scalar<A>, a: readonly Operand<A>[], b: readonly Operand<A>[]): A {
  if (a.length !== b.length)
    throw new RangeError(`dot needs equal lengths, not ${a.length} and ${b.length}.`);
  return a.reduce<A>((total, entry, i) => S.add(total, S.mul(entry, b[i])), S.zero);
}
