// Loops that stay loops. A step gets a dictionary of its own, so what it needs of the inputs comes in as parameters.
import { apply, isList, rowsOf, type Loop, type StepInputs } from '#internal/algebra';
import type { Data, Lifted, Operand, Scalar } from 'ductwave/algebra';
import { loopRule } from './rules.js';

/** A count of steps, whose item is the index; or data, with a step for each of its items. @inline */
export type Steps<Item> = number | Data<Item>;

export interface LoopOptions<A, Item> {
  readonly steps: Steps<Item>;
  readonly parameters?: readonly Operand<A>[];
}

export interface FoldOptions<A, Item> extends LoopOptions<A, Item> {
  readonly start: readonly Operand<A>[];
}

export type FoldStep<Item> = <B>(
  T: Scalar<B>,
  state: readonly B[],
  item: Lifted<Item, B>,
  parameters: readonly B[],
) => readonly Operand<B>[];
export type MapStep<Item> = <B>(T: Scalar<B>, item: Lifted<Item, B>, parameters: readonly B[]) => Operand<B>;
export type RowStep<Item> = <B>(
  T: Scalar<B>,
  item: Lifted<Item, B>,
  parameters: readonly B[],
) => readonly Operand<B>[];

function countOf<Item>(steps: Steps<Item>): number {
  const count = typeof steps === 'number' ? steps : isList(steps) ? NaN : steps?.length;
  if (Number.isInteger(count) && count >= 0 && count < 2 ** 31) return count;
  throw new RangeError(
    "A loop's steps must be a whole number from 0 to 2³¹ − 1, or data, as in data('rows', rows).",
  );
}

const itemOf = <B, Item>(T: Scalar<B>, steps: Steps<Item>, index: Operand<B>): Lifted<Item, B> =>
  typeof steps === 'number' ? (T.of(index) as Lifted<Item, B>) : steps.at(T, index);

function sized<B>(results: readonly B[], length: number): readonly B[] {
  if (Array.isArray(results) && results.length === length) return results;
  throw new TypeError(`Every step of this loop must give an array of ${length}.`);
}

/** Gives the last carried values, and then those that each step emitted. */
export function runSteps<A>(
  S: Scalar<A>,
  steps: number,
  start: readonly Operand<A>[],
  parameters: readonly Operand<A>[],
  { emitted, step }: Pick<Loop, 'emitted' | 'step'>,
): A[] {
  const loop = { carried: start.length, item: 0, emitted, parameters: parameters.length, step };
  return apply(S, loopRule({ loop, steps }), [...start, ...parameters]);
}

function folded<A, Item>(
  S: Scalar<A>,
  { steps, start, parameters = [] }: FoldOptions<A, Item>,
  step: FoldStep<Item>,
  isScan: boolean,
): A[] {
  return runSteps(S, countOf(steps), start, parameters, {
    emitted: isScan ? start.length : 0,
    step: (T, inputs) => {
      const next = sized(
        step(T, inputs.carried, itemOf(T, steps, inputs.index), inputs.parameters),
        start.length,
      );
      return isScan ? [...next, ...next] : next;
    },
  });
}

/** Runs a loop that carries a state, and gives the state after the last step. */
export const fold = <A, Item = number>(
  S: Scalar<A>,
  options: FoldOptions<A, Item>,
  step: FoldStep<Item>,
): A[] => folded(S, options, step, false);

/** Runs a loop that carries a state, and gives the state after every step. */
export const scan = <A, Item = number>(
  S: Scalar<A>,
  options: FoldOptions<A, Item>,
  step: FoldStep<Item>,
): A[][] =>
  rowsOf(
    folded(S, options, step, true).slice(options.start.length),
    countOf(options.steps),
    options.start.length,
  );

/** Runs a loop, and gives the sum of `term` over its steps. */
export const sumOver = <A, Item = number>(
  S: Scalar<A>,
  options: LoopOptions<A, Item>,
  term: MapStep<Item>,
): A =>
  fold(S, { ...options, start: [0] }, (T, [total], item, parameters) => [
    T.add(total, term(T, item, parameters)),
  ])[0];

/** Runs a loop, and gives the result of each step: a value, or an array of one length. */
export function mapOver<A, Item = number>(
  S: Scalar<A>,
  options: LoopOptions<A, Item>,
  step: MapStep<Item>,
): A[];
export function mapOver<A, Item = number>(
  S: Scalar<A>,
  options: LoopOptions<A, Item>,
  step: RowStep<Item>,
): A[][];
export function mapOver<A, Item>(
  S: Scalar<A>,
  { steps, parameters = [] }: LoopOptions<A, Item>,
  step: MapStep<Item> | RowStep<Item>,
): A[] | A[][] {
  const count = countOf(steps);
  if (count === 0) return [];
  const first = step(S, itemOf(S, steps, 0), parameters.map(S.of));
  const width = Array.isArray(first) ? first.length : undefined;
  const flat = runSteps(S, count, [], parameters, {
    emitted: width ?? 1,
    step: <B>(T: Scalar<B>, inputs: StepInputs<B>) => {
      const result = step(T, itemOf(T, steps, inputs.index), inputs.parameters);
      return width === undefined ? [result as Operand<B>] : sized(result as Operand<B>[], width);
    },
  });
  return width === undefined ? flat : rowsOf(flat, count, width);
}
