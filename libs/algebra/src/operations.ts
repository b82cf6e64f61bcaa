import { ofTwo, refuseSecond } from './misuse.js';
import type { BinaryName, BinaryOperations, UnaryName, UnaryOperations } from './scalar.js';
import { binarySlopes, unarySlopes } from './slopes.js';

export const unaryNames = Object.keys(unarySlopes) as readonly UnaryName[];
export const binaryNames = Object.keys(binarySlopes) as readonly BinaryName[];

/** Every operation of a dictionary, from one recipe for each arity. */
export function tabulate<A>(
  unary: (name: UnaryName) => UnaryOperations<A>[UnaryName],
  binary: (name: BinaryName) => BinaryOperations<A>[BinaryName],
): UnaryOperations<A> & BinaryOperations<A> {
  return Object.fromEntries([
    ...unaryNames.map((name) => [name, unary(name)]),
    ...binaryNames.map((name) => [name, binary(name)]),
  ]);
}

/** The same, with each refusing an operand too many. */
export const checkedOperations: typeof tabulate = (unary, binary) =>
  tabulate(
    (name) => {
      const operation = unary(name);
      return (a, second?: unknown) => {
        if (second !== undefined) refuseSecond(name, second);
        return operation(a);
      };
    },
    (name) => ofTwo(name, binary(name)),
  );
