import { squashed, TIME, type Units } from './units.js';

export interface Column {
  /** Squashed spellings; where a table has two of them, the earlier is taken. */
  readonly names: readonly string[];
  readonly units: Units;
  /** A heading with its unit, for messages. */
  readonly example: string;
  /** The values that can be meant, in our own unit. */
  readonly range?: readonly [number, number];
  /** Set where -9999 and its like are ordinary values. */
  readonly hasNoSentinel?: boolean;
}

export type TimeKey = 'time' | 'date';

/** A heading of a wide table: the values that it gives to other columns, and what is left of it. */
export interface PlacedHeading<K extends string> {
  readonly place: readonly (readonly [K, number])[];
  readonly rest: string;
}

/** What one kind of table holds. */
export interface Layout<K extends string> {
  readonly columns: Readonly<Partial<Record<K | TimeKey, Column>>>;
  /** Names what a header with these columns still lacks. */
  readonly lacks: (has: (key: K) => boolean) => string | undefined;
  /** A complete header, for messages. */
  readonly example: string;
  /** Columns that a row may leave off its end even where only spaces separate the cells. */
  readonly omissible?: readonly K[];
  /** Set where no other layout reads the table too, so that a mapping to any other column is a mistake. */
  readonly isExhaustive?: boolean;
  /** For tables that may repeat the columns `keys` for each of several places. */
  readonly wide?: {
    readonly keys: readonly K[];
    readonly split: (heading: string) => PlacedHeading<K> | undefined;
    readonly lacks: Layout<K>['lacks'];
  };
}

export interface Heading<K extends string> {
  readonly key: K | TimeKey;
  readonly column: Column;
  readonly text: string;
  readonly unit: string;
  /** The place of its name among the column's names. One that the user has mapped comes before them all. */
  readonly rank: number;
}

/** Starts a heading that the user has mapped a column to. */
export const MAPPED = '↦';
export const IGNORE = 'ignore';

export const LONGEST_HEADING = 100;
/** What a height is measured from. It is no part of the name or the unit. */
const DATUM =
  /(?<!\p{L})(m?)(?:a\.?g\.?l|a\.?s\.?l|a?\.?m\.?s\.?l|above (?:ground|sea)(?: level)?)(?!\p{L})/giu;

export const TIME_COLUMNS: Record<TimeKey, Column> = {
  time: {
    names: ['time', 'datetime', 'dateandtime', 'timestamp', 'epoch', 'timestep', 'step', 'время', 't'],
    units: TIME,
    example: 'time',
  },
  date: { names: ['date', 'дата'], units: TIME, example: 'date' },
};

export const unitOf = (text: string): string => squashed(text.replace(DATUM, '$1'));

/** Tells which column a heading names. A unit in brackets is kept even if unknown, to be refused on use. */
export function headingMatcher<K extends string>(
  layout: Layout<K>,
): (text: string) => Heading<K> | undefined {
  const columns = Object.entries(layout.columns) as [K | TimeKey, Column][];
  const bare = columns.flatMap(([key, column]) =>
    column.names.map((name, rank) => [name, { key, column, rank, unit: '' }] as const),
  );
  const withUnit = bare.flatMap(([name, match]) =>
    [...match.column.units.keys()].map((unit) => [name + unit, { ...match, unit }] as const),
  );
  const known = new Map([...withUnit, ...bare]);

  const match = (text: string): Heading<K> | undefined => {
    if (text.length > LONGEST_HEADING) return undefined;
    const whole = known.get(unitOf(text));
    if (whole) return { ...whole, text };
    const [, name, unit] = /^([^([]+)[([](.*)[)\]]$/.exec(text.normalize('NFKC')) ?? [];
    const named = name === undefined ? undefined : known.get(unitOf(name));
    return named && { ...named, text, unit: named.unit || unitOf(unit) };
  };
  return (text) => {
    const heading = match(text);
    return heading && text.startsWith(MAPPED) ? { ...heading, rank: -1 } : heading;
  };
}
