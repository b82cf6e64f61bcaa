// The methods of arrays. Those that visit every element stay loops where they can.
import { unsupported } from './errors.js';
import { elementsOf, lengthOf, push, read, resizable, write } from './memory.js';
import { and, knownNumber, knownTruth, not, truthOf } from './numbers.js';
import { add } from './operators.js';
import { isWorthRolling, roll } from './roll.js';
import {
  Builtin,
  Closure,
  isArray,
  Store,
  typed,
  typeOf,
  type Numeric,
  type Run,
  type Truth,
  type Value,
} from './values.js';

type Method = (run: Run, array: Value, args: readonly Value[]) => Value;

function repeat(run: Run, callback: Value, first: number, end: number, body: (index: Numeric) => void): void {
  const loop = callback instanceof Closure ? callback.node : callback;
  for (let at = first; at < end; at++) {
    const isRolled =
      isWorthRolling(run, loop, at - first, end - at) &&
      roll(
        run,
        end - at,
        (index, trial) => body((trial.counter = add(run, index, at) as typeof index)),
        (done) => at + done,
      );
    if (isRolled) return;
    body(at);
  }
}

/** An element that cannot be read by a traced index is left out, if it is called `_` and never used. */
function visit(run: Run, array: Value, callback: Value, index: Numeric, ...before: Value[]): Value {
  const isSkipped = array instanceof Store && typeof index !== 'number' && ignores(callback, before.length);
  return run.call(callback, [...before, isSkipped ? undefined : read(run, array, index), index, array]);
}

function ignores(callback: Value, position: number): boolean {
  if (!(callback instanceof Closure)) return false;
  const { params, end } = callback.node;
  const parameter = params[position];
  if (!parameter) return params.at(-1)?.type !== 'RestElement';
  if (parameter.type !== 'Identifier' || !/^_\d*$/.test(parameter.name)) return false;
  return !new RegExp(`\\b${parameter.name}\\b`).test(callback.scope.source.text.slice(parameter.end, end));
}

export function mapped(run: Run, array: Value, callback: Value): Store {
  const results = new Store(run, []);
  repeat(run, callback, 0, lengthOf(run, array), (i) => push(run, results, visit(run, array, callback, i)));
  return results;
}

function reduced(run: Run, array: Value, args: readonly Value[]): Value {
  const first = args.length > 1 ? 0 : 1;
  if (lengthOf(run, array) < first) throw new TypeError('reduce of an empty array needs a start.');
  const total = new Store(run, [first === 0 ? args[1] : read(run, array, 0)]);
  repeat(run, args[0], first, lengthOf(run, array), (i) =>
    write(run, total, 0, visit(run, array, args[0], i, read(run, total, 0))),
  );
  return read(run, total, 0);
}

const positions = (run: Run, args: readonly Value[]): (number | undefined)[] =>
  args.map((arg) => (arg === undefined ? undefined : knownNumber(run, arg, 'This index')));

const spread = (run: Run, values: readonly Value[]): Value[] =>
  values.flatMap((value) => (isArray(value) ? elementsOf(run, value) : [value]));

const copying =
  (make: (elements: Value[], run: Run, args: readonly Value[], array: Value) => Value[]): Method =>
  (run, array, args) =>
    new Store(run, make(elementsOf(run, array), run, args, array));

const inPlace =
  (copy: Method): Method =>
  (run, array, args) => {
    elementsOf(run, copy(run, array, args)).forEach((value, i) => write(run, array, i, value));
    return array;
  };

/** It stops at the first element that is known to fail, as JavaScript does. */
function holdsForAll(run: Run, array: Value, holds: (index: number) => Truth): Truth {
  let all: Truth = true;
  for (let i = 0; i < lengthOf(run, array) && all !== false; i++) all = and(run, all, holds(i));
  return all;
}

const toReversed = copying((elements) => elements.reverse());
const toSorted = copying((elements, run, [compare]) =>
  elements.sort((a, b) =>
    knownNumber(
      run,
      run.call(compare ?? unsupported('Sorting as text', 'give (a, b) => a - b'), [a, b]),
      'This order',
    ),
  ),
);

const ARRAY_METHODS: ReadonlyMap<string, Method> = new Map<string, Method>([
  ['map', (run, array, [callback]) => mapped(run, array, callback)],
  [
    'forEach',
    (run, array, [callback]) =>
      void repeat(run, callback, 0, lengthOf(run, array), (i) => visit(run, array, callback, i)),
  ],
  ['reduce', reduced],
  [
    'reduceRight',
    (run, array, [callback, ...start]) => {
      const elements = elementsOf(run, array);
      const [first, end] =
        start.length > 0 ? [start[0], elements.length] : [elements.at(-1), elements.length - 1];
      return elements
        .slice(0, end)
        .reduceRight((total, value, i) => run.call(callback, [total, value, i, array]), first);
    },
  ],
  [
    'flatMap',
    (run, array, [callback]) => new Store(run, spread(run, elementsOf(run, mapped(run, array, callback)))),
  ],
  [
    'flat',
    copying((elements, run, args) =>
      args.length > 0 ? unsupported('flat with a depth', 'call it twice') : spread(run, elements),
    ),
  ],
  [
    'filter',
    copying((elements, run, [callback], array) =>
      elements.filter((_, i) => knownTruth(run, visit(run, array, callback, i), 'What filter keeps')),
    ),
  ],
  [
    'every',
    (run, array, [callback]) => holdsForAll(run, array, (i) => truthOf(run, visit(run, array, callback, i))),
  ],
  [
    'some',
    (run, array, [callback]) =>
      not(holdsForAll(run, array, (i) => not(truthOf(run, visit(run, array, callback, i))))),
  ],
  ['slice', copying((elements, run, args) => elements.slice(...positions(run, args)))],
  ['concat', copying((elements, run, args) => [...elements, ...spread(run, args)])],
  [
    'with',
    copying((elements, run, [index, value]) => elements.with(knownNumber(run, index, 'This index'), value)),
  ],
  [
    'keys',
    (run, array) =>
      new Store(
        run,
        Array.from({ length: lengthOf(run, array) }, (_, i) => i),
      ),
  ],
  ['entries', copying((elements, run) => elements.map((value, i) => new Store(run, [i, value])))],
  ['toReversed', toReversed],
  ['toSorted', toSorted],
  ['reverse', inPlace(toReversed)],
  ['sort', inPlace(toSorted)],
  [
    'fill',
    inPlace(copying((elements, run, [value, ...ends]) => elements.fill(value, ...positions(run, ends)))),
  ],
  [
    'at',
    (run, array, [index]) => {
      const at = Math.trunc(knownNumber(run, index, 'This index'));
      return read(run, array, at < 0 ? at + lengthOf(run, array) : at);
    },
  ],
  [
    'push',
    (run, array, args) => {
      args.forEach((value) => push(run, array, value));
      // Inside a loop's step the new length is not known, and arithmetic on this makes the loop unroll.
      return array instanceof Store && array.context === run.context ? lengthOf(run, array) : undefined;
    },
  ],
  [
    'set',
    (run, array, [values, offset = 0]) => {
      const first = knownNumber(run, offset, 'This index');
      return void elementsOf(run, values).forEach((value, i) => write(run, array, first + i, value));
    },
  ],
  ['pop', (run, array) => resizable(run, array).pop()],
  ['shift', (run, array) => resizable(run, array).shift()],
  ['unshift', (run, array, args) => resizable(run, array).unshift(...args)],
]);

/** These give an array of the same kind as their own. */
const KEEPS_TYPE = new Set(['map', 'filter', 'slice', 'with', 'toReversed', 'toSorted']);
/** The others skip an array's empty places, or keep them empty. */
const IGNORES_GAPS = new Set(['fill', 'keys', 'entries', 'at', 'push', 'pop', 'shift', 'unshift']);

const hasGaps = (array: Value): boolean =>
  array instanceof Store &&
  Array.isArray(array.entries) &&
  array.entries.findIndex((_, i, all) => !(i in all)) >= 0;

export function methodOf(array: Value, name: string): Builtin {
  const method = ARRAY_METHODS.get(name) ?? unsupported(`${name} of an array`);
  if (!IGNORES_GAPS.has(name) && hasGaps(array))
    unsupported(`${name} of an array with empty places`, 'fill it first');
  const typedAs = KEEPS_TYPE.has(name) ? typeOf(array) : undefined;
  if (!typedAs) return new Builtin((run, args) => method(run, array, args));
  if (typedAs !== 'Float64Array')
    unsupported(`${name} of this ${typedAs}, which rounds what it is given,`, 'use Array.from on it first');
  return new Builtin((run, args) => typed(method(run, array, args) as Store, typedAs));
}
