// Reading and writing arrays, objects and variables, under a condition or inside a step that is being traced.
import { readerOf, type Shape, type Table } from '#internal/algebra';
import { NotKnownYet } from './errors.js';
import { and, compute, isFromInputs, known, knownNumber, not, or, select, unknownChoice } from './numbers.js';
import {
  Choice,
  describe,
  isArray,
  isNumeric,
  isTruth,
  Store,
  typed,
  typeOf,
  Varied,
  View,
  type Key,
  type Run,
  type Trial,
  type Truth,
  type Value,
} from './values.js';

export const entryOf = ({ entries }: Store, key: Key): Value =>
  Array.isArray(entries) ? entries[key as number] : entries.get(String(key));

export function setEntry({ entries }: Store, key: Key, value: Value): void {
  if (Array.isArray(entries)) entries[key as number] = value;
  else entries.set(String(key), value);
}

/** The step that is being traced, if the store was made outside it. */
const outerTrial = ({ context }: Run, store: Store): Trial | undefined =>
  store.context === context ? undefined : context.trial;

/** The condition on a change to the store. */
const guardOf = (run: Run, store: Store): Truth =>
  run.live === store.live && store.context === run.context ? true : run.live;

const nameless = new WeakMap<Table, Table>();

function settled(run: Run, view: View): Value {
  const { table, shape, offset, axes, indices } = view;
  if (shape.kind !== 'number') return view;
  const isFixed = run.fixed.has(table);
  if (axes.length === 0 && (isFixed || !run.isTraced)) return table.values[offset];
  run.read.add(table);
  if (isFixed && !nameless.has(table)) nameless.set(table, { shape: table.shape, values: table.values });
  const reader = readerOf(isFixed ? (nameless.get(table) as Table) : table, axes);
  const { value } = compute(run, indices, (S, ...at) => S.call(reader, [offset, ...at]));
  return new Varied(run.context, value, indices.some(isFromInputs), axes.length > 0);
}

function partOf(run: Run, { table, shape, offset, axes, indices }: View, key: Key | Varied): Value {
  const at = (part: Shape, further: number): Value =>
    settled(run, new View(table, part, offset + further, axes, indices));
  if (shape.kind === 'record') {
    const field = shape.fields.get(String(key instanceof Varied ? knownNumber(run, key, 'This key') : key));
    return field && at(field.shape, field.offset);
  }
  if (shape.kind !== 'array' || typeof key === 'string') return undefined;
  const { length, element } = shape;
  if (key instanceof Varied)
    return settled(
      run,
      new View(table, element, offset, [...axes, { length, stride: element.size }], [...indices, key]),
    );
  return key >>> 0 === key && key < length ? at(element, key * element.size) : undefined;
}

function keyOf(key: Value): Key | Varied {
  if (typeof key === 'string') return key;
  if (isNumeric(key)) return known(key) ?? key;
  throw new TypeError(`An index must be a number or a string, not ${describe(key)}.`);
}

export function read(run: Run, object: Value, given: Value): Value {
  const key = keyOf(given);
  if (object instanceof View) return partOf(run, object, key);
  if (!(object instanceof Store))
    throw new TypeError(`Cannot read ${typeof key === 'object' ? 'an entry' : key} of ${describe(object)}.`);
  if (Array.isArray(object.entries) && typeof key === 'string') return undefined;
  outerTrial(run, object)?.read.add(object);
  return entryOf(object, key instanceof Varied ? knownNumber(run, key, 'This index') : key);
}

export function lengthOf(run: Run, array: Value): number {
  if (array instanceof View && array.shape.kind === 'array') return array.shape.length;
  if (!(array instanceof Store && Array.isArray(array.entries)))
    throw new TypeError(`Expected an array but got ${describe(array)}.`);
  outerTrial(run, array)?.measured.add(array);
  return array.entries.length;
}

export const elementsOf = (run: Run, array: Value): Value[] =>
  Array.from({ length: lengthOf(run, array) }, (_, i) => read(run, array, i));

export function fieldsOf(run: Run, object: Value): [string, Value][] {
  const fields =
    object instanceof Store
      ? object.entries
      : object instanceof View && object.shape.kind === 'record' && object.shape.fields;
  if (!(fields instanceof Map)) throw new TypeError(`Expected an object but got ${describe(object)}.`);
  return [...fields.keys()].map((name) => [name, read(run, object, name)]);
}

/** A new array or object of the same form. */
export const rebuilt = (run: Run, object: Store | View, part: (value: Value, key: Key) => Value): Store =>
  typed(
    new Store(
      run,
      isArray(object)
        ? elementsOf(run, object).map(part)
        : new Map(fieldsOf(run, object).map(([name, value]) => [name, part(value, name)])),
    ),
    typeOf(object),
  );

export const isStructure = (value: Value): value is Store | View =>
  value instanceof Store || value instanceof View;

export const keysOf = (run: Run, object: Store | View): string =>
  isArray(object)
    ? `[${lengthOf(run, object)}]`
    : JSON.stringify(fieldsOf(run, object).map(([name]) => name));

export function markCopied(value: Value): void {
  if (value instanceof Store) value.lock ??= 'copied';
}

const undefinedLike = (run: Run, object: Store | View): Store => rebuilt(run, object, () => undefined);

/** `then` where the condition holds, and `otherwise` elsewhere. */
export function merged(run: Run, condition: Truth, then: Value, otherwise: Value): Value {
  if (!(condition instanceof Choice)) return condition ? then : otherwise;
  if (then === otherwise) return then;
  if (isTruth(then) && isTruth(otherwise))
    return or(run, and(run, condition, then), and(run, not(condition), otherwise));
  const [a, b] = [then === undefined ? NaN : then, otherwise === undefined ? NaN : otherwise];
  if (isNumeric(a) && isNumeric(b)) {
    const chosen = select(run, condition, a, b);
    const mayBeUndefined = [then, otherwise].some(
      (side) => side === undefined || (side instanceof Varied && side.mayBeUndefined),
    );
    return new Varied(run.context, chosen.value, chosen.isFromInputs, mayBeUndefined);
  }
  if (isStructure(then) && otherwise === undefined)
    return merged(run, condition, then, undefinedLike(run, then));
  if (!isStructure(a) || !isStructure(b) || keysOf(run, a) !== keysOf(run, b))
    throw unknownChoice(
      `The choice between ${describe(then)} and ${describe(otherwise)} of another form`,
      condition,
    );
  const chosen = rebuilt(run, a, (value, key) => merged(run, condition, value, read(run, b, key)));
  [a, b, chosen].forEach(markCopied);
  return chosen;
}

function writable(object: Value): Store {
  if (object instanceof View || (object instanceof Store && object.lock === 'captured'))
    throw new TypeError('A captured value cannot be changed. Copy it first, as in [...values].');
  if (!(object instanceof Store)) throw new TypeError(`Cannot set an entry of ${describe(object)}.`);
  if (object.lock) throw new NotKnownYet('Which array or object this changes', false);
  return object;
}

function emit(run: Run, trial: Trial, store: Store, value: Value, index?: Varied): void {
  if (run.live instanceof Choice) throw unknownChoice('Whether this entry is written', run.live);
  trial.emitted.push({ store, value, index });
}

export function write(run: Run, object: Value, given: Value, value: Value): void {
  const [store, unsure] = [writable(object), keyOf(given)];
  const trial = outerTrial(run, store);
  if (trial && unsure === trial.counter) return emit(run, trial, store, value, trial.counter);
  const key = unsure instanceof Varied ? knownNumber(run, unsure, 'This index') : unsure;
  if (Array.isArray(store.entries)) {
    if (typeof key === 'string' || key >>> 0 !== key) throw new RangeError(`${key} is no index of an array.`);
    if (key >= store.entries.length) resizable(run, store);
  }
  const before = entryOf(store, key);
  if (trial) {
    const overwritten = trial.overwritten.get(store) ?? new Map<Key, Value>();
    trial.overwritten.set(store, overwritten.has(key) ? overwritten : overwritten.set(key, before));
  }
  setEntry(store, key, merged(run, guardOf(run, store), value, before));
}

/** The entries of an array whose length is about to change. */
export function resizable(run: Run, array: Value): Value[] {
  const store = writable(array);
  if (store.typedAs)
    throw new RangeError(`This goes past the end of a ${store.typedAs}, or changes its length.`);
  const guard = guardOf(run, store);
  if (guard instanceof Choice) throw unknownChoice("This array's length", guard);
  if (outerTrial(run, store)) throw new NotKnownYet("This array's length", false);
  return store.entries as Value[];
}

export function push(run: Run, array: Value, value: Value): void {
  const store = writable(array);
  const trial = outerTrial(run, store);
  if (trial) emit(run, trial, store, value);
  else resizable(run, store).push(value);
}
