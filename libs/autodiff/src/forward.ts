import { dual, multiDual, type Operand, type Scalar } from 'ductwave/algebra';
import {
  entriesOf,
  type InnerVector,
  type Linearization,
  outputsOf,
  type Product,
  requireLength,
} from './functions.js';

/** More tangents in a pass share more work, but each intermediate value grows with them. */
const TANGENTS_PER_PASS = 32;

export function pushForward<A>(
  S: Scalar<A>,
  f: InnerVector<A>,
  x: readonly Operand<A>[],
  direction: readonly Operand<A>[],
): Product<A> {
  requireLength('The direction', direction, x.length);
  const D = dual(S);
  const inputs = entriesOf(x).map((entry, i) => D.make(entry, direction[i]));
  const outputs = outputsOf(f, D, inputs);
  return { value: outputs.map(D.value), product: outputs.map(D.tangent) };
}

export function forwardJacobian<A>(
  S: Scalar<A>,
  f: InnerVector<A>,
  x: readonly Operand<A>[],
): Linearization<A> {
  const pass = (first: number): Linearization<A> => {
    const count = Math.min(TANGENTS_PER_PASS, x.length - first);
    const D = multiDual(S, count);
    const unit = (index: number): number[] => Array.from({ length: count }, (_, i) => (i === index ? 1 : 0));
    const inputs = entriesOf(x).map((entry, i) =>
      i >= first && i < first + count ? D.make(entry, unit(i - first)) : D.lift(entry),
    );
    const outputs = outputsOf(f, D, inputs);
    return { value: outputs.map(D.value), jacobian: outputs.map(D.tangents) };
  };
  const whole = pass(0);
  for (let first = TANGENTS_PER_PASS; first < x.length; first += TANGENTS_PER_PASS) {
    pass(first).jacobian.forEach((columns, row) => whole.jacobian[row].push(...columns));
  }
  return whole;
}
