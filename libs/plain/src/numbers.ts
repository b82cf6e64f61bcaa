// Arithmetic and logic. What involves no input stays plain JavaScript.
import type { FunctionRule, Scalar } from 'ductwave/algebra';
import { variable } from 'ductwave/symbolic';
import { NotKnownYet } from './errors.js';
import {
  Choice,
  describe,
  isNumeric,
  isTruth,
  Varied,
  View,
  type Numeric,
  type Run,
  type Truth,
  type Value,
} from './values.js';

/** Past these, a trace would take minutes or gigabytes. A step that is too long is run without being traced. */
const MOST_OPERATIONS = { ofAStep: 1e5, traced: 2e6 };

export const known = (a: Numeric): number | undefined =>
  typeof a === 'number' ? a : a.context.S.peek(a.value);
export const isFromInputs = (a: Numeric): boolean => typeof a !== 'number' && a.isFromInputs;

/** For the current context. A number from outside a step becomes one of its parameters. */
export function operand({ context }: Run, a: Numeric): unknown {
  if (typeof a === 'number') return a;
  if (a.context === context || !context.trial) return a.value;
  const { parameters, depth } = context.trial;
  if (!parameters.has(a)) parameters.set(a, variable(`outer ${depth} ${parameters.size}`));
  return parameters.get(a);
}

export function compute(
  run: Run,
  args: readonly Numeric[],
  formula: (S: Scalar<unknown>, ...operands: unknown[]) => unknown,
): Varied {
  const { context } = run;
  const most = context.trial ? MOST_OPERATIONS.ofAStep : run.isTraced ? MOST_OPERATIONS.traced : Infinity;
  if (++context.operations > most)
    throw new RangeError(
      `The function spells out over ${most} operations. docs/engine.md says which loops stay loops.`,
    );
  return new Varied(
    context,
    formula(context.S, ...args.map((a) => operand(run, a))),
    args.some(isFromInputs),
  );
}

export function select(run: Run, { a, b, isNegated }: Choice, then: Numeric, otherwise: Numeric): Varied {
  const sides = isNegated ? [otherwise, then] : [then, otherwise];
  return compute(run, [a, b, ...sides], (S, left, right, less, notLess) =>
    S.ifLess(left, right, less, notLess),
  );
}

export function numberOf(run: Run, value: Value): Numeric {
  if (isNumeric(value)) return value;
  if (isTruth(value)) return value instanceof Choice ? select(run, value, 1, 0) : Number(value);
  const hint = value === undefined ? ' Check the index, or the name.' : '';
  throw new TypeError(`Expected a number but got ${describe(value)}.${hint}`);
}

export function knownNumber(run: Run, value: Value, what: string): number {
  const a = numberOf(run, value);
  const number = known(a);
  if (number === undefined) throw new NotKnownYet(what, isFromInputs(a));
  return number;
}

export type NumericFunction = (run: Run, ...args: Numeric[]) => Numeric;

export const smooth =
  (native: (...args: number[]) => number, formula: Parameters<typeof compute>[2]): NumericFunction =>
  (run, ...args) =>
    args.every((a) => typeof a === 'number') ? native(...args) : compute(run, args, formula);

export const byRule = (rule: FunctionRule): NumericFunction =>
  smooth(rule.value, (S, ...args) => S.call(rule, args));

/** For a function that is flat between its jumps. */
export function stepwise(name: string, value: (...args: number[]) => number): NumericFunction {
  const traced = byRule({ name, value, slopes: (_S, args) => args.map(() => 0) });
  return (run, ...args) => {
    const numbers = args.map(known);
    return numbers.every((a) => a !== undefined) ? value(...numbers) : traced(run, ...args);
  };
}

export const not = (a: Truth): Truth => (a instanceof Choice ? new Choice(a.a, a.b, !a.isNegated) : !a);

export function and(run: Run, a: Truth, b: Truth): Truth {
  if (!(a instanceof Choice)) return a && b;
  return b instanceof Choice ? new Choice(0, select(run, a, select(run, b, 1, 0), 0)) : b && a;
}

export function or(run: Run, a: Truth, b: Truth): Truth {
  return a === false ? b : b === false ? a : not(and(run, not(a), not(b)));
}

export const abs = smooth(Math.abs, (S, a) => S.abs(a));
export const subtract = smooth(
  (a, b) => a - b,
  (S, a, b) => S.sub(a, b),
);

export function less(a: Numeric, b: Numeric): Truth {
  const [left, right] = [known(a), known(b)];
  return left === undefined || right === undefined ? new Choice(a, b) : left < right;
}

const isNumber = (run: Run, a: Numeric): Truth => or(run, less(a, Infinity), less(-Infinity, a));

/** A difference is 0 only between equals, and NaN fails the test as it should. */
function byDifference(run: Run, a: Numeric, b: Numeric, isEquality: boolean): Truth {
  const [left, right] = [known(a), known(b)];
  if (left !== undefined && right !== undefined) return isEquality ? left === right : left <= right;
  if (operand(run, a) === operand(run, b)) return isNumber(run, a);
  if (right === Infinity) return isEquality ? less(Number.MAX_VALUE, a) : isNumber(run, a);
  if (left === -Infinity) return isEquality ? less(b, -Number.MAX_VALUE) : isNumber(run, b);
  if (right === -Infinity) return less(a, -Number.MAX_VALUE);
  if (left === Infinity) return less(Number.MAX_VALUE, b);
  const difference = subtract(run, a, b);
  return less(isEquality ? abs(run, difference) : difference, Number.MIN_VALUE);
}

export const atMost = (run: Run, a: Numeric, b: Numeric): Truth => byDifference(run, a, b, false);
export const isNaN = (run: Run, a: Numeric): Truth => not(isNumber(run, a));

export function isMissing(value: Value): boolean {
  if ((value instanceof Varied && value.mayBeUndefined) || (value instanceof View && value.axes.length > 0))
    throw new NotKnownYet('Whether this is undefined', true);
  return value === undefined || value === null;
}

export function equal(run: Run, a: Value, b: Value, isLoose: boolean): Truth {
  if (a === undefined || a === null || b === undefined || b === null)
    return isMissing(a) && isMissing(b) && (isLoose || a === b);
  const areComparable = isLoose
    ? [a, b].every((each) => isNumeric(each) || isTruth(each))
    : isNumeric(a)
      ? isNumeric(b)
      : isTruth(a) && isTruth(b);
  if (areComparable) return byDifference(run, numberOf(run, a), numberOf(run, b), true);
  if (typeof a === 'string' && typeof b === 'string') return a === b;
  if (isLoose || describe(a) === describe(b))
    throw new TypeError(`Comparing ${describe(a)} with ${describe(b)} is not supported.`);
  return false;
}

export function truthOf(run: Run, value: Value): Truth {
  if (isTruth(value)) return value;
  if (!isNumeric(value)) return !isMissing(value) && value !== '';
  return less(0, abs(run, known(value) ?? value));
}

export const unknownChoice = (what: string, { a, b }: Choice): NotKnownYet =>
  new NotKnownYet(what, isFromInputs(a) || isFromInputs(b));

export function knownTruth(run: Run, value: Value, what: string): boolean {
  const truth = truthOf(run, value);
  if (truth instanceof Choice) throw unknownChoice(what, truth);
  return truth;
}
