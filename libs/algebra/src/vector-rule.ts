// Operations with many outputs, which are differentiated whole and not step by step.
import { runLoop } from './real.js';
import type { FunctionRule, Operand, Operands, Scalar, VectorRule } from './scalar.js';

/** A function of many arguments and many outputs, given by its value and its derivative along a direction. */
export interface OperationRule {
  /** How it is printed. */
  readonly name: string;
  /** How many outputs it has, or how that follows from the count of arguments. */
  readonly outputs: number | ((args: number) => number);
  readonly value: (args: readonly number[]) => ArrayLike<number>;
  /** J·direction. Being written over `Scalar`, it gives the higher derivatives too. */
  readonly tangent: <A>(
    S: Scalar<A>,
    args: readonly A[],
    value: readonly A[],
    direction: readonly A[],
  ) => Operands<A>;
  /** weightsᵀ·J. If it is left out, it is derived from `tangent`. */
  readonly cotangent?: <A>(
    S: Scalar<A>,
    args: readonly A[],
    value: readonly A[],
    weights: readonly A[],
  ) => Operands<A>;
}

/** Gives the last answer again for the same arguments. */
function rememberingLast<Key, Result>(compute: (keys: Key[]) => Result): (keys: Key[]) => Result {
  let last: { keys: Key[]; result: Result } | undefined;
  return (keys) => {
    if (!last?.keys.every((key, i) => Object.is(key, keys[i]))) last = { keys, result: compute(keys) };
    return last.result;
  };
}

/** Each output as a function of its own. */
function outputRules(rule: VectorRule): FunctionRule[] {
  const values = rememberingLast((args: number[]) => rule.value(args, runLoop));
  const columns = rememberingLast(([S, ...args]: unknown[]) => {
    const units = args.map((_, i) => args.map((_, j) => Number(i === j)));
    return rule.forward(S as Scalar<unknown>, args, units).tangents;
  });
  return Array.from({ length: rule.outputs }, (_, output) => ({
    name: rule.name,
    value: (...args) => values(args)[output],
    slopes: <A>(S: Scalar<A>, args: readonly A[]) =>
      columns([S, ...args]).map((column) => column[output] as Operand<A>),
  }));
}

export function apply<A>(S: Scalar<A>, rule: VectorRule, args: Operands<A>): A[] {
  if (S.apply) return S.apply(rule, args);
  const values = args.map((arg) => S.of(arg));
  if (rule.over) return rule.over(S, values);
  if (S.isComplex)
    throw new TypeError(`${rule.name} takes real arguments only. Give it the real and imaginary parts.`);
  return outputRules(rule).map((each) => S.call(each, values));
}

/** The rule for a given count of arguments. */
export function vectorRule(given: OperationRule & Pick<VectorRule, 'over'>, count: number): VectorRule {
  const { name, over, cotangent } = given;
  const outputs = typeof given.outputs === 'number' ? given.outputs : given.outputs(count);
  const sized = <Values extends ArrayLike<unknown>>(part: string, values: Values, length: number): Values => {
    if (values?.length === length) return values;
    throw new TypeError(`The ${part} of ${name} must give an array of ${length}, not of ${values?.length}.`);
  };
  const tangent = <A>(S: Scalar<A>, ...lists: [Operands<A>, Operands<A>, Operands<A>]): Operands<A> => {
    const [args, value, direction] = lists.map((list) => list.map((entry) => S.of(entry)));
    return sized('tangent', given.tangent(S, args, value, direction), outputs);
  };
  const rule: VectorRule = {
    name,
    outputs,
    over,
    value: (args) => sized('value', given.value(args), outputs),
    forward: (S, args, directions) => {
      const value = apply(S, rule, args);
      return { value, tangents: directions.map((direction) => tangent(S, args, value, direction)) };
    },
    reverse: (S, args, transposed) => {
      const value = apply(S, rule, args);
      return {
        value,
        pullBack: (weights) =>
          cotangent
            ? sized('cotangent', cotangent(S, args, value, weights.map(S.of)), count)
            : transposed(
                (T, direction) => tangent(T, args.map(T.lift), value.map(T.lift), direction),
                weights,
              ),
      };
    },
  };
  return rule;
}

export type DefinedOperation = <A>(S: Scalar<A>, args: readonly Operand<A>[]) => A[];

/** Makes a function of many outputs that works in every mode, to any order, from its value and its tangent. */
export const defineOperation =
  (rule: OperationRule): DefinedOperation =>
  (S, args) =>
    apply(S, vectorRule({ ...rule, value: (values) => rule.value([...values]) }, args.length), args);
