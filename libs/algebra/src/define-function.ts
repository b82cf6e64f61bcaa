import type { FunctionRule, Operand, Scalar } from './scalar.js';

export type DefinedFunction = <A>(S: Scalar<A>, ...args: Operand<A>[]) => A;

/** Makes a function that works over every number type, to any order, from its value and its slopes. */
export const defineFunction =
  (rule: FunctionRule): DefinedFunction =>
  (S, ...args) =>
    S.call(rule, args);
