// Which cell of a row holds which column.
import type { Column, Heading, Layout, TimeKey } from './layout.js';

export type Field<K extends string> = Heading<K> & {
  readonly index: number;
  /** Set where a wide table's heading gives the value, and no cell does. */
  readonly constant?: number;
};

export interface Part<K extends string> {
  readonly fields: ReadonlyMap<K | TimeKey, Field<K>>;
  /** A second heading for a column that already has one. */
  readonly twin?: Field<K>;
}

type Match<K extends string> = (text: string) => Heading<K> | undefined;

function partOf<K extends string>(candidates: readonly Field<K>[]): Part<K> {
  const fields = new Map<K | TimeKey, Field<K>>();
  let twin: Field<K> | undefined;
  for (const field of candidates) {
    const rivalRank = fields.get(field.key)?.rank ?? Infinity;
    if (field.rank < rivalRank) fields.set(field.key, field);
    else if (field.rank === rivalRank) twin = field;
  }
  return { fields, twin };
}

/** One part for each place that the headings name, with the columns that all share. */
function wideParts<K extends string>(
  cells: readonly string[],
  shared: readonly Field<K>[],
  { wide, columns }: Layout<K>,
  match: Match<K>,
): Part<K>[] {
  const places = new Map<string, Field<K>[]>();
  for (const [index, text] of cells.entries()) {
    const split = wide?.split(text);
    const heading = split && match(split.rest);
    if (!heading || !wide?.keys.includes(heading.key as K)) continue;
    // Beside a column of heights, the "10m" of "rssi_10m" is something else.
    if (split.place.some(([key]) => shared.some((field) => field.key === key))) continue;
    // Two names for one receiver's signal may be two instruments, so neither is preferred.
    const rank = Math.min(heading.rank, 0);
    const name = split.place.toSorted().join();
    const constants = split.place.map(([key, constant]): Field<K> => ({
      key,
      column: columns[key] as Column,
      text,
      unit: '',
      rank: 0,
      index: -1,
      constant,
    }));
    places.set(name, [...(places.get(name) ?? [...shared, ...constants]), { ...heading, text, index, rank }]);
  }
  return [...places.values()].map(partOf);
}

/** A row of a wide table stands for several, each made of one part of it. Any other table has one part. */
export function partsOf<K extends string>(
  cells: readonly string[],
  layout: Layout<K>,
  match: Match<K>,
): { parts: Part<K>[]; isWide: boolean } {
  const known = cells.flatMap((cell, index) => {
    const heading = match(cell);
    return heading ? [{ ...heading, index }] : [];
  });
  const whole = partOf(known);
  const shared = known.filter(({ key }) => !layout.wide?.keys.includes(key as K));
  const isLong = shared.length < known.length && layout.lacks((key) => whole.fields.has(key)) === undefined;
  const parts = isLong ? [] : wideParts(cells, shared, layout, match);
  return parts.length > 0 ? { parts, isWide: true } : { parts: [whole], isWide: false };
}
