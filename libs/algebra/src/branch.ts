import type { Complex, Operand, Scalar } from './scalar.js';

/** Whether a < b, or undefined when that depends on a traced value. */
function knownLess<A>(S: Scalar<A>, a: Operand<A>, b: Operand<A>): boolean | undefined {
  const left = S.peek(a);
  const right = S.peek(b);
  return left === undefined || right === undefined ? undefined : left < right;
}

/** As `S.ifLess`, but it runs only the side that is taken. Traced code runs both. */
export function branch<A>(
  S: Scalar<A>,
  a: Operand<A>,
  b: Operand<A>,
  then: () => Operand<A>,
  otherwise: () => Operand<A>,
): A {
  const less = knownLess(S, a, b);
  return less === undefined ? S.ifLess(a, b, then(), otherwise()) : S.of(less ? then() : otherwise());
}

/** `branch` for a complex result and a real condition. */
export function branchParts<A>(
  S: Scalar<A>,
  a: Operand<A>,
  b: Operand<A>,
  then: () => Complex<A>,
  otherwise: () => Complex<A>,
): Complex<A> {
  const less = knownLess(S, a, b);
  if (less !== undefined) return less ? then() : otherwise();
  const [z, w] = [then(), otherwise()];
  return { re: S.ifLess(a, b, z.re, w.re), im: S.ifLess(a, b, z.im, w.im) };
}
