import * as E from 'fp-ts/lib/Either.js';

/** A benchmark has no use for a failure but to stop. */
export function orStop<Value>(result: E.Either<{ readonly message: string }, Value>): Value {
  if (E.isLeft(result)) throw new Error(result.left.message);
  return result.right;
}

export function relativeError(found: ArrayLike<number>, expected: readonly number[]): number {
  if (found.length !== expected.length) return Infinity;
  return Math.hypot(...expected.map((entry, i) => found[i] - entry)) / Math.hypot(...expected);
}

/** The time of a wrong answer means nothing. */
export function requireAgreement(
  what: string,
  found: ArrayLike<number>,
  expected: readonly number[],
  tolerance: number,
): void {
  const error = relativeError(found, expected);
  if (!(error <= tolerance))
    throw new Error(`${what} is off by ${error.toPrecision(2)}, so it was not timed.`);
}
