import { branch } from './branch.js';
import type { Operand, Scalar } from './scalar.js';

/**
 * The piecewise-linear function through (knots[i], values[i]), differentiable in all three arguments.
 * The knots must ascend strictly. On a knot the slope is that of the piece above it, and the end pieces go
 * on beyond the ends.
 */
export function interpolate<A>(
  S: Scalar<A>,
  knots: readonly Operand<A>[],
  values: readonly Operand<A>[],
  x: Operand<A>,
): A {
  if (knots.length === 0 || knots.length !== values.length) {
    throw new RangeError(
      `interpolate needs a value for each knot: got ${values.length} for ${knots.length}.`,
    );
  }
  const onPiece = (i: number): A => {
    const width = S.sub(knots[i + 1], knots[i]);
    if ((S.peek(width) ?? 1) <= 0) {
      throw new RangeError(`The knots of interpolate must ascend, but knot ${i + 1} is not above knot ${i}.`);
    }
    const slope = S.div(S.sub(values[i + 1], values[i]), width);
    const from = (end: number) => (): A => S.add(values[end], S.mul(slope, S.sub(x, knots[end])));
    // Measuring from the last knot, once it is reached, makes the value exact on every knot.
    return i + 2 < knots.length ? from(i)() : branch(S, x, knots[i + 1], from(i), from(i + 1));
  };
  const between = (low: number, high: number): A => {
    if (high === low + 1) return onPiece(low);
    const middle = (low + high) >> 1;
    const [below, above] = [(): A => between(low, middle), (): A => between(middle, high)];
    return branch(S, x, knots[middle], below, above);
  };
  return knots.length === 1 ? S.of(values[0]) : between(0, knots.length - 1);
}
