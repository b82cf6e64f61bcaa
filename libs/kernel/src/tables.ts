// Where the data that compiled code reads lie in memory, and how they are replaced.
import { flattened, type Table } from '#internal/algebra';

/** Each table's first double. It is followed by as many NaNs, at which an index that is out of range is pointed. */
export type Places = Map<Table, number>;

const sizeOf = (places: Places): number =>
  [...places.keys()].reduce((size, { shape }) => size + 2 * shape.size, 0);

export function placeOf(places: Places, table: Table): number {
  if (!places.has(table)) places.set(table, sizeOf(places));
  return places.get(table) as number;
}

export type Contents = ReadonlyMap<Table, Float64Array>;

export function imageOf(places: Places, contents: Contents): Float64Array {
  const image = new Float64Array(sizeOf(places)).fill(NaN);
  for (const [table, values] of contents) image.set(values, places.get(table));
  return image;
}

export function replacing(contents: Contents, data: Readonly<Record<string, unknown>>): Contents {
  const tables = [...contents.keys()];
  const next = new Map(contents);
  for (const [name, value] of Object.entries(data)) {
    const named = tables.filter((table) => table.name === name);
    if (named.length === 0) {
      const names = [...new Set(tables.flatMap((table) => table.name ?? []))].join(', ') || 'none';
      throw new RangeError(
        `No data named ${name} can be replaced in this function (it has: ${names}). ` +
          'Data that decide an index or the length of a loop are fixed: compile again for those.',
      );
    }
    for (const table of named) {
      const values = flattened(table.shape, value);
      if (typeof values === 'string')
        throw new RangeError(`${name}${values}, as when it was compiled. For another shape, compile again.`);
      next.set(table, values);
    }
  }
  return next;
}

/** Rules that run outside WebAssembly read the tables themselves, and must see the same numbers. */
export function withContents<Result>(contents: Contents, work: () => Result): Result {
  const before = [...contents.keys()].map((table) => [table, table.values] as const);
  for (const [table, values] of contents) table.values = values;
  try {
    return work();
  } finally {
    for (const [table, values] of before) table.values = values;
  }
}
