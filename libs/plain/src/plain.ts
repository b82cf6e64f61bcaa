import { readerOf, type Table } from '#internal/algebra';
import type { Scalar } from 'ductwave/algebra';
import type { ScalarFunction, UnaryFunction, VectorFunction } from 'ductwave/autodiff';
import { functionOf, outermostScope, type Callable } from './captured.js';
import { NotKnownYet, withPlace } from './errors.js';
import { evaluate } from './expressions.js';
import { elementsOf } from './memory.js';
import { exported, imported } from './ordinary.js';
import { call, execute } from './statements.js';
import { Closure, describe, isArray, isNumeric, type Builtin, type Run, type Value } from './values.js';

/** By name: the numbers, arrays, objects and helper functions that a function uses from around it. */
export type Captured = Readonly<Record<string, unknown>>;

export interface PlainOptions {
  /** Loops of up to so many steps are spelt out, and so print in full. 32 by default. */
  readonly unrollUpTo?: number;
}

/** Only a number type that is being traced has no number for this. */
const PROBE = readerOf({ shape: { kind: 'number', size: 1 }, values: Float64Array.of(0) }, []);

function newRun(S: Scalar<unknown>, settings: Pick<Run, 'isTraced' | 'unrollUpTo' | 'fixed'>): Run {
  const run: Run = {
    ...settings,
    context: { S, operations: 0 },
    live: true,
    depth: 0,
    unrollable: new Set(),
    read: new Set(),
    call: (callee, args) => call(run, callee, args),
    evaluate: (node, scope) => {
      try {
        return evaluate(run, node, scope);
      } catch (error) {
        throw withPlace(error, node, scope.source);
      }
    },
    execute: (node, scope) => {
      try {
        execute(run, node, scope);
      } catch (error) {
        throw withPlace(error, node, scope.source);
      }
    },
  };
  return run;
}

/** A function of several numbers takes the entries of the point one by one. One that unpacks an object next takes what is captured. */
function argumentsFor(run: Run, f: Closure | Builtin, point: Value): Value[] {
  const parameters = f instanceof Closure ? f.node.params : [];
  if (f instanceof Closure && parameters[1]?.type === 'ObjectPattern') return [point, f.scope.variables];
  const needed = parameters.filter(
    ({ type }) => type !== 'AssignmentPattern' && type !== 'RestElement',
  ).length;
  const isRest = parameters.at(-1)?.type === 'RestElement';
  if (needed < 2 && !isRest) return [point];
  const entries = isArray(point) ? elementsOf(run, point) : [point];
  if (entries.length >= needed && (isRest || entries.length <= parameters.length)) return entries;
  throw new TypeError(
    `The function takes ${needed} arguments, but the point has ${entries.length} entries. ` +
      'To give it data too, unpack them by name: plain((x, { data }) => …, { data }).',
  );
}

function runOver(S: Scalar<unknown>, f: Closure | Builtin, point: unknown, unrollUpTo: number): unknown {
  const probe = S.call(PROBE, [0]);
  const settings = { isTraced: S.peek(probe) === undefined, unrollUpTo, fixed: new Set<Table>() };
  for (;;) {
    const run = newRun(S, settings);
    try {
      const result = run.call(f, argumentsFor(run, f, imported(run, point, true)));
      if (isNumeric(result) || isArray(result)) return exported(run, result);
      throw new TypeError(
        `The function must return a number or an array of numbers, not ${describe(result)}.`,
      );
    } catch (error) {
      if (!(error instanceof NotKnownYet)) throw error;
      // What does not come of the inputs can be known after all, at the price of fixing some data or of unrolling.
      const table = [...run.read].findLast((each) => !settings.fixed.has(each));
      if (!error.isFromInputs && table && settings.isTraced) settings.fixed.add(table);
      else if (!error.isFromInputs && settings.unrollUpTo < Infinity) settings.unrollUpTo = Infinity;
      else throw asBranching(S, probe, error);
    }
  }
}

/** The error that the tracer knows as a branch on a value, with this one's words. */
function asBranching(S: Scalar<unknown>, probe: unknown, error: Error): unknown {
  try {
    S.primal(probe);
    return error;
  } catch (refusal) {
    return Object.assign(refusal as Error, { message: error.message });
  }
}

/* eslint-disable @typescript-eslint/unified-signatures -- a union of function types would leave `x` untyped */
/** Makes a function over `Scalar` of an ordinary one, or of its source text. The captured values are copied now. */
export function plain(
  f: (x: number[]) => number,
  captured?: Captured,
  options?: PlainOptions,
): ScalarFunction;
export function plain(
  f: (x: number[]) => readonly number[],
  captured?: Captured,
  options?: PlainOptions,
): VectorFunction;
export function plain(f: (x: number) => number, captured?: Captured, options?: PlainOptions): UnaryFunction;
export function plain(
  f: (...x: number[]) => number,
  captured?: Captured,
  options?: PlainOptions,
): ScalarFunction;
export function plain(
  f: (...x: number[]) => readonly number[],
  captured?: Captured,
  options?: PlainOptions,
): VectorFunction;
export function plain<Given extends Captured>(
  f: (x: number[], captured: Given) => number,
  captured: Given,
  options?: PlainOptions,
): ScalarFunction;
export function plain<Given extends Captured>(
  f: (x: number[], captured: Given) => readonly number[],
  captured: Given,
  options?: PlainOptions,
): VectorFunction;
export function plain(
  source: string,
  captured?: Captured,
  options?: PlainOptions,
): ScalarFunction & VectorFunction & UnaryFunction;
export function plain(
  f: Callable | string,
  captured: Captured = {},
  { unrollUpTo = 32 }: PlainOptions = {},
): unknown {
  if (typeof f !== 'function' && typeof f !== 'string')
    throw new TypeError(`plain needs a function or its source, not ${typeof f}.`);
  const main = functionOf(f, (typeof f === 'function' && f.name) || 'the function', outermostScope(captured));
  return (S: Scalar<unknown>, x: unknown) => runOver(S, main, x, unrollUpTo);
}
