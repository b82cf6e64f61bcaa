// The names that every plain function may use.
import { log10, log2, type UnaryName } from 'ductwave/algebra';
import { mapped } from './arrays.js';
import { unsupported } from './errors.js';
import { elementsOf, read } from './memory.js';
import {
  abs,
  byRule,
  isNaN,
  knownNumber,
  less,
  numberOf,
  smooth,
  stepwise,
  type NumericFunction,
} from './numbers.js';
import { power } from './operators.js';
import { Builtin, isArray, isNumeric, Store, typed, type Numeric, type Run, type Value } from './values.js';

const LONGEST_ARRAY = 1e8;

const SMOOTH = [
  'sqrt',
  'cbrt',
  'exp',
  'expm1',
  'log',
  'log1p',
  'abs',
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'sinh',
  'cosh',
  'tanh',
  'asinh',
  'acosh',
  'atanh',
] as const satisfies readonly UnaryName[];
const STEPWISE = ['floor', 'ceil', 'round', 'trunc', 'sign'] as const;

const taking = (count: number, f: (run: Run, ...args: Numeric[]) => Value): Builtin =>
  new Builtin((run, args) => f(run, ...Array.from({ length: count }, (_, i) => numberOf(run, args[i]))));

function ofMany(name: 'min' | 'max' | 'hypot'): Builtin {
  const ofTwo = smooth(Math[name], (S, a, b) => S[name](a, b));
  return new Builtin((run, args) => {
    const numbers = args.map((arg) => numberOf(run, arg));
    if (numbers.length === 0) return Math[name]();
    return numbers.length === 1 && name === 'hypot'
      ? abs(run, numbers[0])
      : numbers.reduce((a, b) => ofTwo(run, a, b));
  });
}

const OF_ONE: readonly (readonly [string, NumericFunction])[] = [
  ...SMOOTH.map((name) => [name, smooth(Math[name], (S, a) => S[name](a))] as const),
  ...STEPWISE.map((name) => [name, stepwise(name, Math[name])] as const),
  ['log2', smooth(Math.log2, log2)],
  ['log10', smooth(Math.log10, log10)],
  ['fround', byRule({ name: 'fround', value: Math.fround, slopes: () => [1] })],
];

const constantsOf = (object: object): [string, number][] =>
  Object.getOwnPropertyNames(object)
    .filter((name) => name === name.toUpperCase() || name === 'NaN')
    .map((name) => [name, (object as Record<string, number>)[name]]);

export const MATH: ReadonlyMap<string, Value> = new Map<string, Value>([
  ...constantsOf(Math),
  ...OF_ONE.map(([name, f]) => [name, taking(1, f)] as const),
  ...(['min', 'max', 'hypot'] as const).map((name) => [name, ofMany(name)] as const),
  ['pow', taking(2, power)],
  [
    'atan2',
    taking(
      2,
      smooth(Math.atan2, (S, a, b) => S.atan2(a, b)),
    ),
  ],
  ['imul', taking(2, stepwise('imul', Math.imul))],
  [
    'random',
    new Builtin(() => unsupported('Math.random', 'draw the numbers first, and pass them as captured values')),
  ],
]);

/** With no value, its places are empty. */
function filled(run: Run, length: Value, value?: number): Store {
  const count = knownNumber(run, length, "This array's length");
  if (count >>> 0 !== count || count > LONGEST_ARRAY)
    throw new RangeError(`An array cannot have ${count} entries.`);
  const entries = new Array<Value>(count);
  return new Store(run, value === undefined ? entries : entries.fill(value));
}

const arrayFrom = new Builtin((run, [source, callback]) => {
  const array = isArray(source) ? source : filled(run, read(run, source, 'length'));
  return callback === undefined ? new Store(run, elementsOf(run, array)) : mapped(run, array, callback);
});

const arrayOf = new Builtin((run, args) => new Store(run, [...args]));
const ARRAY_MAKERS = [
  ['from', arrayFrom],
  ['of', arrayOf],
] as const;
const ofDoubles =
  (make: Builtin['call']): Builtin['call'] =>
  (run, args) =>
    typed(make(run, args) as Store, 'Float64Array');
const isFiniteNumber = taking(1, (run, a) => less(abs(run, a), Infinity));
const isNotANumber = taking(1, isNaN);

const notCallable = (name: string) => (): never => unsupported(`Calling ${name}`);

export const GLOBALS: ReadonlyMap<string, Value> = new Map<string, Value>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['isNaN', isNotANumber],
  ['isFinite', isFiniteNumber],
  ['Math', new Builtin(notCallable('Math'), MATH)],
  [
    'Number',
    new Builtin(
      (run, [value]) => numberOf(run, value),
      new Map<string, Value>([...constantsOf(Number), ['isNaN', isNotANumber], ['isFinite', isFiniteNumber]]),
    ),
  ],
  [
    'Array',
    new Builtin(
      (run, args) =>
        args.length === 1 && isNumeric(args[0]) ? filled(run, args[0]) : arrayOf.call(run, args),
      new Map([...ARRAY_MAKERS, ['isArray', new Builtin((_run, [value]) => isArray(value))]]),
    ),
  ],
  [
    'Float64Array',
    new Builtin(
      ofDoubles((run, [source]) =>
        isNumeric(source) ? filled(run, source, 0) : arrayFrom.call(run, [source]),
      ),
      new Map(ARRAY_MAKERS.map(([name, maker]) => [name, new Builtin(ofDoubles(maker.call))])),
    ),
  ],
  // esbuild, and so tsx, wraps inner functions in this to keep their names.
  ['__name', new Builtin((_run, [value]) => value)],
]);
