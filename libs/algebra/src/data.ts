// Numbers that a function reads but is not differentiated in. Compiled code keeps them in memory, so they can change.
import { isList } from './lists.js';
import type { FunctionRule, Operand, Scalar } from './scalar.js';
import type { Axis, Shape, Table } from './table.js';

const NUMBER: Shape = { kind: 'number', size: 1 };

/** As its first entries suggest. */
export function shapeOf(value: unknown): Shape {
  if (isList(value)) {
    const element = shapeOf(value[0]);
    const typedAs = Array.isArray(value) ? undefined : value.constructor.name;
    return { kind: 'array', length: value.length, element, typedAs, size: value.length * element.size };
  }
  if (typeof value !== 'object' || value === null) return NUMBER;
  let size = 0;
  const fields = Object.entries(value).map(([name, field]) => {
    const shape = shapeOf(field);
    return [name, { offset: (size += shape.size) - shape.size, shape }] as const;
  });
  return { kind: 'record', fields: new Map(fields), size };
}

/** The numbers in order; or else where the value departs from the shape, and how. */
export function flattened(shape: Shape, value: unknown): Float64Array | string {
  const values = new Float64Array(shape.size);
  const faultIn = (own: Shape, part: unknown, at: number): string | undefined => {
    if (own.kind === 'number')
      return typeof part === 'number' ? void (values[at] = part) : ' must be a number';
    if (own.kind === 'array') {
      if (!isList(part) || part.length !== own.length) return ` must be an array of ${own.length}`;
      for (let i = 0; i < own.length; i++) {
        const fault = faultIn(own.element, part[i], at + i * own.element.size);
        if (fault) return `[${i}]${fault}`;
      }
      return undefined;
    }
    if (Object.keys(part ?? {}).length !== own.fields.size)
      return ` must have the fields ${[...own.fields.keys()].join(', ')}`;
    for (const [name, field] of own.fields) {
      const fault = faultIn(field.shape, (part as Record<string, unknown>)[name], at + field.offset);
      if (fault) return `.${name}${fault}`;
    }
    return undefined;
  };
  return faultIn(shape, value, 0) ?? values;
}

const readers = new WeakMap<Table, Map<string, FunctionRule>>();

/** Gives NaN for an index that is out of range, or not whole. */
export function readerOf(table: Table, axes: readonly Axis[]): FunctionRule {
  const known = readers.get(table) ?? new Map<string, FunctionRule>();
  const key = axes.map(({ length, stride }) => `${length}×${stride}`).join();
  const rule = known.get(key) ?? {
    name: table.name ?? 'data',
    reads: { table, axes },
    value: (offset, ...indices) =>
      table.values[
        indices.reduce(
          (at, i, k) => (i >>> 0 === i && i < axes[k].length ? at + i * axes[k].stride : NaN),
          offset,
        )
      ] ?? NaN,
    slopes: (_S, args) => args.map(() => 0),
  };
  readers.set(table, known.set(key, rule));
  return rule;
}

/** The same arrays and records, with values of A in place of the numbers. */
export type Lifted<Item, A> = Item extends number
  ? A
  : Item extends ArrayLike<infer Entry>
    ? Lifted<Entry, A>[]
    : { readonly [Key in keyof Item]: Lifted<Item[Key], A> };

export interface Data<Item = number> {
  readonly length: number;
  /** The index may be traced. One that is out of range gives NaN. */
  readonly at: <A>(S: Scalar<A>, index: Operand<A>) => Lifted<Item, A>;
}

/** Copies numbers, or arrays or records of them that are all alike, for a function to read by index. */
export function data<Item>(name: string, items: ArrayLike<Item>): Data<Item> {
  const shape = shapeOf(items);
  if (shape.kind !== 'array') throw new TypeError(`Give data a name and an array, as in data('rows', rows).`);
  const values = flattened(shape, items);
  if (typeof values === 'string') throw new TypeError(`${name}${values}, since all items must be alike.`);
  const reader = readerOf({ name, shape, values }, [{ length: shape.length, stride: shape.element.size }]);
  return {
    length: shape.length,
    at: <A>(S: Scalar<A>, index: Operand<A>) => {
      const read = (own: Shape, offset: number): unknown => {
        if (own.kind === 'number') return S.call(reader, [offset, index]);
        if (own.kind === 'array')
          return Array.from({ length: own.length }, (_, i) =>
            read(own.element, offset + i * own.element.size),
          );
        return Object.fromEntries(
          [...own.fields].map(([key, field]) => [key, read(field.shape, offset + field.offset)]),
        );
      };
      return read(shape.element, 0) as Lifted<Item, A>;
    },
  };
}
