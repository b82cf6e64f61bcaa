// Classic netCDF. No count in its header is believed past the end of the file, so none can take memory by itself.
import { sizeWithinLimit, type Attribute, type Attributed, type Netcdf, type Variable } from './netcdf.js';

type Type = readonly [bytes: number, read: (view: DataView, at: number) => number];

const CHARACTER: Type = [1, (view, at) => view.getUint8(at)];
/** By their numbers, from 1. */
const TYPES: readonly Type[] = [
  [1, (view, at) => view.getInt8(at)],
  CHARACTER,
  [2, (view, at) => view.getInt16(at)],
  [4, (view, at) => view.getInt32(at)],
  [4, (view, at) => view.getFloat32(at)],
  [8, (view, at) => view.getFloat64(at)],
];
const HEADER_BYTES = 1 << 22;
const VERSION_WITH_LONG_OFFSETS = 2;

interface Entry extends Attributed {
  readonly name: string;
  readonly dimensions: readonly number[];
  readonly type: Type;
  /** Of one record, where it has records. */
  readonly bytes: number;
  readonly offset: number;
}

interface Header extends Attributed {
  readonly records: number;
  /** 0 for the dimension that counts the records. */
  readonly lengths: readonly number[];
  readonly entries: readonly Entry[];
}

function damaged(reason: string): never {
  throw new Error(reason);
}

function headerOf(view: DataView): Header {
  let at = 4;
  /** Gives where so many bytes start, and steps past them and their padding. */
  const take = (bytes: number): number => {
    const start = at;
    at += 4 * Math.ceil(bytes / 4);
    return at > Math.min(view.byteLength, HEADER_BYTES) ? damaged('the header has no end') : start;
  };
  const word = (): number => view.getUint32(take(4));
  const counted = <A>(item: () => A): A[] => {
    const items: A[] = [];
    for (let left = word(); left > 0; left--) items.push(item());
    return items;
  };
  const tagged = <A>(item: () => A): A[] => (take(4), counted(item));
  const type = (): Type => TYPES[word() - 1] ?? damaged('unknown type');
  const values = ([bytes, read]: Type): number[] => {
    const length = word();
    const start = take(length * bytes);
    return Array.from({ length }, (_, i) => read(view, start + i * bytes));
  };
  const text = (): string => new TextDecoder().decode(Uint8Array.from(values(CHARACTER)));
  const value = (of: Type): Attribute => (of === CHARACTER ? text() : values(of));
  const attributes = (): Attributed => {
    const all = new Map(tagged(() => [text(), value(type())] as const));
    return { attribute: (name) => all.get(name) };
  };
  const offset = (): number =>
    (view.getUint8(3) === VERSION_WITH_LONG_OFFSETS ? 2 ** 32 * word() : 0) + word();
  // The keys are in the order of the file.
  return {
    records: word(),
    lengths: tagged(() => (text(), word())),
    ...attributes(),
    entries: tagged(() => ({
      name: text(),
      dimensions: counted(word),
      ...attributes(),
      type: type(),
      bytes: word(),
      offset: offset(),
    })),
  };
}

export function openNetcdf3(content: Uint8Array): Netcdf {
  const view = new DataView(content.buffer, content.byteOffset, content.length);
  const { records, lengths, entries, attribute } = headerOf(view);
  const hasRecords = ({ dimensions }: Entry): boolean => lengths[dimensions[0]] === 0;
  const recordBytes = entries.filter(hasRecords).reduce((sum, { bytes }) => sum + bytes, 0);
  const variableOf = (entry: Entry): Variable => {
    const {
      name,
      offset,
      type: [bytes, read],
    } = entry;
    const shape = entry.dimensions.map((id) => (lengths[id] ?? damaged('unknown dimension')) || records);
    const stored = (): Float64Array => {
      const length = sizeWithinLimit(name, shape);
      const inRecord = hasRecords(entry) ? length / records : length;
      const values = Float64Array.from({ length }, (_, i) =>
        read(view, offset + Math.floor(i / inRecord) * recordBytes + (i % inRecord) * bytes),
      );
      const isUnsigned = entry.attribute('_Unsigned') === 'true';
      return isUnsigned ? values.map((value) => (value < 0 ? value + 256 ** bytes : value)) : values;
    };
    return { name, shape, stored, attribute: entry.attribute };
  };
  return { attribute, variables: entries.filter(({ type }) => type !== CHARACTER).map(variableOf) };
}
