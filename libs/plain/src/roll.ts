// Keeping a loop as a loop. Its step is traced once; the entries that it overwrites are what the loop carries.
import { runSteps } from '#internal/autodiff';
import { interpreter } from '#internal/symbolic';
import { symbolic, variable, type Expr } from 'ductwave/symbolic';
import type { Operand, Scalar } from 'ductwave/algebra';
import { entryOf, isStructure, keysOf, markCopied, push, rebuilt, setEntry, write } from './memory.js';
import { isFromInputs, operand } from './numbers.js';
import {
  describe,
  isNumeric,
  Store,
  typed,
  Varied,
  type Context,
  type Key,
  type Numeric,
  type Run,
  type Trial,
  type Value,
} from './values.js';

type Place = readonly [store: Store, key: Key];

/** `index` counts the steps from 0. A step whose counter is another number says so in the trial. */
export type Step = (index: Varied, trial: Trial) => void;

/** A value's numbers, and a way to put others in their places. */
interface Flat {
  readonly numbers: readonly Numeric[];
  readonly form: string;
  readonly stores: readonly Store[];
  readonly refill: (next: () => Value, made?: (store: Store) => void) => Value;
}

export function flatten(run: Run, value: Value): Flat {
  if (isNumeric(value)) return { numbers: [value], form: '#', stores: [], refill: (next) => next() };
  if (!isStructure(value))
    throw new TypeError(`Expected numbers, or arrays or objects of them, but got ${describe(value)}.`);
  const parts = new Map<Key, Flat>();
  const blank = rebuilt(run, value, (part, key) => void parts.set(key, flatten(run, part)));
  const all = [...parts.values()];
  return {
    numbers: all.flatMap(({ numbers }) => numbers),
    form: `${keysOf(run, blank)}(${all.map(({ form }) => form).join('')})`,
    stores: [...(value instanceof Store ? [value] : []), ...all.flatMap(({ stores }) => stores)],
    refill: (next, made) => {
      const store = typed(new Store(run, Array.isArray(blank.entries) ? [] : new Map()), blank.typedAs);
      for (const [key, part] of parts) setEntry(store, key, part.refill(next, made));
      made?.(store);
      return store;
    },
  };
}

interface Traced<Found> {
  readonly found: Found;
  readonly trial: Trial;
  /** The outer numbers that it uses. */
  readonly parameters: readonly Varied[];
  /** Of the variables in the order that they were asked for, and then the parameters. */
  readonly formulas: <A>(S: Scalar<A>, values: readonly Operand<A>[]) => A[];
}

/** Traces `work` apart from everything around it, and then undoes what it wrote. */
export function traceApart<Found extends { readonly outputs: readonly Numeric[] }>(
  run: Run,
  work: (newVariable: () => Varied, trial: Trial) => Found,
): Traced<Found> {
  const { context: outer, live, depth: calls } = run;
  const depth = (outer.trial?.depth ?? 0) + 1;
  const trial: Trial = {
    depth,
    parameters: new Map(),
    overwritten: new Map(),
    emitted: [],
    read: new Set(),
    measured: new Set(),
  };
  const context: Context = { S: symbolic as Scalar<unknown>, trial, operations: 0 };
  const variables: Expr[] = [];
  const newVariable = (): Varied =>
    new Varied(context, variables[variables.push(variable(`own ${depth} ${variables.length}`)) - 1], false);
  Object.assign(run, { context, live: true });
  try {
    const found = work(newVariable, trial);
    const outputs = found.outputs.map((output) => symbolic.of(operand(run, output) as Expr));
    const formulas = interpreter({
      inputs: [...variables, ...(trial.parameters.values() as Iterable<Expr>)],
      outputs,
    });
    return { found, trial, parameters: [...trial.parameters.keys()], formulas };
  } finally {
    Object.assign(run, { context: outer, live, depth: calls });
    for (const [store, entries] of trial.overwritten)
      for (const [key, value] of entries) setEntry(store, key, value);
    for (const kind of ['read', 'measured'] as const)
      for (const store of trial[kind]) if (store.context !== outer) outer.trial?.[kind].add(store);
  }
}

const placesIn = ({ overwritten }: Trial): Place[] =>
  [...overwritten].flatMap(([store, entries]) => [...entries.keys()].map((key): Place => [store, key]));

interface Stepped {
  readonly outputs: readonly Numeric[];
  readonly ends: readonly Flat[];
  readonly emitted: readonly Flat[];
}

function traceStep(
  run: Run,
  places: readonly Place[],
  step: Step,
): Traced<Stepped> & { readonly starts: readonly Flat[] } {
  const starts = places.map(([store, key]) => flatten(run, entryOf(store, key)));
  const traced = traceApart(run, (newVariable, trial) => {
    const index = (trial.counter = newVariable());
    places.forEach(([store, key], i) => write(run, store, key, starts[i].refill(newVariable, markCopied)));
    step(index, trial);
    const ends = places.map(([store, key]) => flatten(run, entryOf(store, key)));
    const emitted = trial.emitted.map(({ value }) => flatten(run, value));
    return { ends, emitted, outputs: [...ends, ...emitted].flatMap(({ numbers }) => numbers) };
  });
  // With some entries no longer constant, the step may take other branches and write to more.
  const written = placesIn(traced.trial);
  return written.length > places.length ? traceStep(run, written, step) : { ...traced, starts };
}

function isSound(
  { found, trial, starts }: ReturnType<typeof traceStep>,
  count: number,
  counterAt: (step: number) => number,
): boolean {
  const { emitted, overwritten, read, measured } = trial;
  const held = [...starts, ...found.ends, ...found.emitted].flatMap(({ stores }) => stores);
  const furthest = Math.max(counterAt(0), counterAt(count - 1));
  return (
    found.ends.every(({ form }, i) => form === starts[i].form) &&
    !held.some((store) => overwritten.has(store)) &&
    emitted.every(
      ({ store, index }) =>
        Array.isArray(store.entries) &&
        !read.has(store) &&
        !overwritten.has(store) &&
        (!measured.has(store) || (index !== undefined && furthest < store.entries.length)),
    )
  );
}

/** Runs `count` steps as one loop. It does nothing, and says so, if they cannot be run that way. */
export function roll(run: Run, count: number, step: Step, counterAt: (step: number) => number): boolean {
  let traced: ReturnType<typeof traceStep>;
  try {
    traced = traceStep(run, [], step);
  } catch {
    // If this is a mistake in the function, running the steps one by one will meet it again.
    return false;
  }
  if (!isSound(traced, count, counterAt)) return false;

  const { found, trial, starts, parameters, formulas } = traced;
  const start = starts.flatMap(({ numbers }) => numbers);
  const [startOperands, parameterOperands] = [start, parameters].map((list) =>
    list.map((each) => operand(run, each)),
  );
  const results = runSteps(run.context.S, count, startOperands, parameterOperands, {
    emitted: found.outputs.length - start.length,
    step: (T, inputs) => formulas(T, [inputs.index, ...inputs.carried, ...inputs.parameters]),
  });

  // The results are new arrays and objects. Where the originals were shared, no copy may change alone.
  const stores = [...found.ends, ...found.emitted].flatMap((flat) => flat.stores);
  const isShared =
    new Set(stores).size < stores.length ||
    stores.some(({ context, lock }) => context?.trial !== trial || lock === 'copied');
  if (isShared) [...stores, ...starts.flatMap((flat) => flat.stores)].forEach(markCopied);
  const mayBeUndefined = found.outputs.map((output) => output instanceof Varied && output.mayBeUndefined);
  const isVaried = [...start, ...parameters].some(isFromInputs);
  let [taken, position] = [0, 0];
  const refill = (flat: Flat): Value =>
    flat.refill(
      () => new Varied(run.context, results[taken++], isVaried, mayBeUndefined[position++]),
      isShared ? markCopied : undefined,
    );
  placesIn(trial).forEach(([store, key], i) => write(run, store, key, refill(found.ends[i])));
  for (let done = 0; done < count && found.emitted.length > 0; done++) {
    position = start.length;
    trial.emitted.forEach(({ store, index }, i) =>
      index
        ? write(run, store, counterAt(done), refill(found.emitted[i]))
        : push(run, store, refill(found.emitted[i])),
    );
  }
  return true;
}

/**
 * Whether to try rolling what is left of a loop. The second step gets a try too, since the first may give a
 * variable its first value.
 */
export function isWorthRolling(run: Run, loop: unknown, done: number, left: number): boolean {
  if (done === 2 && left > run.unrollUpTo && !run.context.trial) run.unrollable.add(loop);
  return done < 2 && left > run.unrollUpTo && !run.unrollable.has(loop);
}
