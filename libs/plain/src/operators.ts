import type { BinaryOperator } from 'acorn';
import { unsupported } from './errors.js';
import {
  atMost,
  byRule,
  equal,
  less,
  not,
  numberOf,
  smooth,
  stepwise,
  subtract,
  type NumericFunction,
} from './numbers.js';
import type { Numeric, Run, Value } from './values.js';

export const power = smooth(
  (a, b) => a ** b,
  (S, a, b) => S.pow(a, b),
);
export const negate = smooth(
  (a) => -a,
  (S, a) => S.neg(a),
);
export const add = smooth(
  (a, b) => a + b,
  (S, a, b) => S.add(a, b),
);
export const multiply = smooth(
  (a, b) => a * b,
  (S, a, b) => S.mul(a, b),
);
export const complement = stepwise('bitNot', (a) => ~a);

const QUOTIENT = {
  name: 'quotient',
  value: (a: number, b: number) => Math.round((a - (a % b)) / b),
  slopes: () => [0, 0],
};

const ARITHMETIC: Partial<Record<BinaryOperator, (run: Run, a: Numeric, b: Numeric) => Value>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': smooth(
    (a, b) => a / b,
    (S, a, b) => S.div(a, b),
  ),
  '**': power,
  '%': byRule({
    name: 'remainder',
    value: (a, b) => a % b,
    slopes: (S, args) => [1, S.neg(S.call(QUOTIENT, args))],
  }),
  '|': stepwise('bitOr', (a, b) => a | b),
  '&': stepwise('bitAnd', (a, b) => a & b),
  '^': (run, a, b) => exclusiveOr(run, a, b),
  '<<': stepwise('shiftLeft', (a, b) => a << b),
  '>>': stepwise('shiftRight', (a, b) => a >> b),
  '>>>': stepwise('shiftRightUnsigned', (a, b) => a >>> b),
  '<': (_run, a, b) => less(a, b),
  '>': (_run, a, b) => less(b, a),
  '<=': atMost,
  '>=': (run, a, b) => atMost(run, b, a),
};

const bitXor = stepwise('bitXor', (a, b) => a ^ b);

/** `x ^ 2` is nearly always meant as a power, and its slope of 0 would be taken for an answer. */
const exclusiveOr: NumericFunction = (run, ...args) =>
  args.some((a) => typeof a !== 'number' && a.isFromInputs)
    ? unsupported('^ on an input', 'for a power, write **')
    : bitXor(run, ...args);

export function operate(run: Run, operator: BinaryOperator, a: Value, b: Value): Value {
  if (operator === '===' || operator === '==') return equal(run, a, b, operator === '==');
  if (operator === '!==' || operator === '!=') return not(equal(run, a, b, operator === '!='));
  const operation = ARITHMETIC[operator] ?? unsupported(`The operator ${operator}`);
  return operation(run, numberOf(run, a), numberOf(run, b));
}
