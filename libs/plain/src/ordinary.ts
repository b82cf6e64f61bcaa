// Functions of plain numbers that also have a form over `Scalar`, which a plain function uses in their place.
import { isList } from '#internal/algebra';
import type { Equations, root } from 'ductwave/autodiff';
import { real, type Scalar } from 'ductwave/algebra';
import { elementsOf, fieldsOf, isStructure } from './memory.js';
import { isFromInputs, numberOf, operand } from './numbers.js';
import { flatten, traceApart } from './roll.js';
import { Builtin, isArray, Store, Varied, type Run, type Value } from './values.js';

/** Registered by name, since the command has its own copy of this library beside the one that a user's module imports. */
const OVER_SCALAR = Symbol.for('ductwave.overScalar');

type OverScalar = (S: Scalar<unknown>, ...args: unknown[]) => unknown;
type Form = { readonly over: OverScalar; readonly count: number } | { readonly solve: typeof root };

/** Arrays and objects of the current context's numbers. */
export function exported(run: Run, value: Value): unknown {
  if (!isStructure(value)) return run.context.S.of(operand(run, numberOf(run, value)));
  if (isArray(value)) return elementsOf(run, value).map((part) => exported(run, part));
  return Object.fromEntries(fieldsOf(run, value).map(([name, part]) => [name, exported(run, part)]));
}

/** From a number of the current context, or arrays of them. */
export const imported = (run: Run, value: unknown, isVaried: boolean): Value =>
  isList(value)
    ? new Store(
        run,
        Array.from(value, (part) => imported(run, part, isVaried)),
      )
    : new Varied(run.context, run.context.S.of(value), isVaried);

const calling = (over: OverScalar, count: number): Builtin =>
  new Builtin((run, all) => {
    const args = all.slice(0, count);
    const result = over(run.context.S, ...args.map((arg) => exported(run, arg)));
    return imported(
      run,
      result,
      args.some((arg) => flatten(run, arg).numbers.some(isFromInputs)),
    );
  });

/** Whatever the equations use from around them becomes their parameters. */
const solving = (solve: typeof root): Builtin =>
  new Builtin((run, [callback, given]) => {
    const start = flatten(run, given);
    const { formulas, parameters, trial } = traceApart(run, (newVariable) => ({
      outputs: flatten(run, run.call(callback, [start.refill(newVariable)])).numbers,
    }));
    if (trial.overwritten.size + trial.emitted.length > 0)
      throw new TypeError('The equations must not change anything outside them.');
    const equations: Equations = (T, unknowns, held) => formulas(T, [...unknowns, ...held]);
    const [from, held] = [start.numbers, parameters].map((list) => list.map((each) => operand(run, each)));
    const found = solve(run.context.S, { start: from, parameters: held }, equations).values();
    return start.refill(() => new Varied(run.context, found.next().value, parameters.some(isFromInputs)));
  });

export function builtinFor(f: object): Builtin | undefined {
  const form = (f as { [OVER_SCALAR]?: Form })[OVER_SCALAR];
  return form && ('solve' in form ? solving(form.solve) : calling(form.over, form.count));
}

/**
 * Lets plain functions call a function over `Scalar`, such as one from `defineFunction`. It takes numbers, and arrays or
 * objects of them, and gives a number or arrays.
 */
export function ordinary<Args extends unknown[], Result>(
  over: (S: Scalar<number>, ...args: Args) => Result,
): (...args: Args) => Result {
  // Where it has a fixed count of arguments, the index and the array that `map` adds are dropped.
  const count = over.length > 1 ? over.length - 1 : Infinity;
  const f = (...args: Args): Result => over(real, ...(args.slice(0, count) as Args));
  return Object.assign(f, { [OVER_SCALAR]: { over, count } });
}

/** Finds a number, or an array of them. */
export interface Solver {
  (equation: (unknown: number) => number, start: number): number;
  (equations: (unknowns: number[]) => number[], start: readonly number[]): number[];
}

export type NativeSolver = (
  equations: (y: readonly number[]) => readonly number[],
  start: readonly number[],
) => number[];

export function solver(solve: typeof root, native: NativeSolver): Solver {
  const f = (equations: (y: unknown) => number | number[], start: number | number[]): number | number[] =>
    typeof start === 'number'
      ? native(([y]) => [equations(y) as number], [start])[0]
      : native((y) => equations([...y]) as number[], start);
  return Object.assign(f as Solver, { [OVER_SCALAR]: { solve } });
}
