// Mistakes that untyped code can make, and that would otherwise give a wrong number in silence.

/** For an operand past the last. `reduce` passes an index and its array there, which is no mistake. */
export function refuseExtra(name: string, following: unknown): void {
  if (typeof (following as ArrayLike<unknown> | undefined)?.length === 'number') return;
  throw new TypeError(`${name} takes two operands. Nest the calls, or use sum or product.`);
}

export const ofTwo =
  <Operand, Result>(name: string, operation: (a: Operand, b: Operand) => Result): typeof operation =>
  (a, b, extra?: unknown, following?: unknown) => {
    if (extra !== undefined) refuseExtra(name, following);
    return operation(a, b);
  };

/** `map` and `Array.from` pass an index as a second operand, so only what cannot be an index is refused. */
export function refuseSecond(name: string, second: unknown): void {
  if (!Number.isInteger(second)) throw new TypeError(`${name} takes one operand.`);
}

function wrongForm(): never {
  throw new TypeError(
    'The function took its first argument for the point, but that is the dictionary of operations. ' +
      "Wrap an ordinary function in plain(f), from 'ductwave/plain', or write it as (S, x) => S.mul(x, x).",
  );
}

const NOT_A_POINT = Object.create(
  Object.prototype,
  Object.fromEntries(
    [Symbol.toPrimitive, Symbol.iterator, 'length', 'map', 'reduce', 'forEach', 'slice', 'at', 0, 1, 2].map(
      (key) => [key, { get: wrongForm }],
    ),
  ),
);

/** Calls a user's function with a dictionary that cannot be mistaken for a number or an array. */
export function callOver<Dictionary extends object, Point, Result>(
  f: (S: Dictionary, x: Point) => Result,
  S: Dictionary,
  x: Point,
): Result {
  if (typeof f !== 'function') throw new TypeError(`Expected a function but got ${typeof f}.`);
  const result = f(Object.setPrototypeOf(S, NOT_A_POINT), x);
  return f.length === 1 && [result].flat().some(Number.isNaN) ? wrongForm() : result;
}
