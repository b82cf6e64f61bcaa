// Which rows of a table form one profile. The time alone does not tell: a sonde stamps each level with its own.
import { extentOf } from '../extent.js';
import type { Level } from '../soundings/level.js';
import type { Time } from '../table/notation.js';
import { groupByTime } from '../table/series.js';
import type { ProfileRow } from './layout.js';
import { isFallBack, isShort, legsOf, type Leg } from './legs.js';
import { levelIn, readingIn } from './row.js';

/** A sensor that moves less than this is on a mast, or a ship that heaves. */
const SHORTEST_FLIGHT_M = 3;
/** Ascents from one place all start within this share of the table's heights. */
const FOOT_SHARE = 0.1;

/** One row. `altitudeM` is its height as written, from whatever datum. */
export interface Entry extends Level {
  readonly line: number;
  readonly time: Time;
  readonly m?: number;
}

/** The rows of one profile. */
export interface Part {
  readonly entries: Entry[];
  /** Set where they follow a moving sensor, in its order. Any others are in no order. */
  readonly isFlight?: boolean;
  readonly isDescent?: boolean;
}

export interface Survey {
  readonly lowestM: number;
  readonly isTimeOnEachLevel: boolean;
}

export interface Parts {
  readonly parts: readonly Part[];
  readonly warnings: readonly string[];
}

export const entryOf = (row: ProfileRow, time: Time = row.time()): Entry => ({
  line: row.line,
  time,
  ...levelIn(row),
});

/** In a series by time, some time spans most of the heights, and another overlaps it. */
export function surveyOf(rows: Iterable<ProfileRow>): Survey {
  const byTime = new Map<number, { lowM: number; highM: number }>();
  let count = 0;
  for (const row of rows) {
    const [heightM, { time }] = [readingIn(row, 'height'), row.time()];
    if (heightM === undefined) continue;
    const { lowM, highM } = byTime.get(time) ?? { lowM: heightM, highM: heightM };
    byTime.set(time, { lowM: Math.min(lowM, heightM), highM: Math.max(highM, heightM) });
    count++;
  }
  const spans = [...byTime.values()];
  const [lowestM, highestM] = extentOf(spans.flatMap(({ lowM, highM }) => [lowM, highM]));
  if (spans.length < 2 || highestM - lowestM < SHORTEST_FLIGHT_M)
    return { lowestM, isTimeOnEachLevel: false };
  const widest = spans.reduce((a, b) => (b.highM - b.lowM > a.highM - a.lowM ? b : a));
  const loneHeightsM = new Set(spans.filter(({ lowM, highM }) => lowM === highM).map(({ lowM }) => lowM));
  const isSeries =
    2 * (widest.highM - widest.lowM) >= highestM - lowestM &&
    spans.some((span) => span !== widest && span.lowM <= widest.highM && span.highM >= widest.lowM) &&
    2 * loneHeightsM.size < count;
  return { lowestM, isTimeOnEachLevel: !isSeries };
}

const legsIn = (entries: readonly Entry[]): Leg<Entry>[] => legsOf(entries, ({ altitudeM }) => altitudeM);
const extentM = (entries: readonly Entry[]): [number, number] =>
  extentOf(entries.flatMap(({ altitudeM }) => altitudeM ?? []));

const SEPARATE = 'If they are separate profiles, give each its own time, in a column "time".';

function flown(legs: readonly Leg<Entry>[]): Parts {
  const falls = legs.filter((_, i) => isFallBack(legs, i));
  const more = falls.length > 1 ? `, and ${falls.length - 1} more` : '';
  return {
    parts: legs
      .filter((_, i) => !isFallBack(legs, i))
      .map(({ items, isDescent }) => ({ entries: items, isFlight: true, isDescent })),
    warnings: falls
      .slice(0, 1)
      .map(
        ({ items }) =>
          `left out the descent from line ${items[0].line}${more}. To read a descent, put it in a file of its own.`,
      ),
  };
}

/** Rows in the order of a sensor that moves: each ascent is a profile. */
export function flightsIn(entries: Entry[]): Parts {
  const legs = legsIn(entries);
  const heightsM = entries.map(({ altitudeM }) => altitudeM);
  const isShuffled =
    4 * legs.filter(isShort).length > legs.length &&
    legs.length > 2 &&
    new Set(heightsM).size === heightsM.length;
  if (!isShuffled) return flown(legs);
  const sorted = entries.toSorted((a, b) => (a.altitudeM ?? -Infinity) - (b.altitudeM ?? -Infinity));
  return {
    parts: [{ entries: sorted, isFlight: true }],
    warnings: [
      `the heights from line ${entries[0].line} are in no order, and are read as one profile. ${SEPARATE}`,
    ],
  };
}

/** Rows of one time may come in any order, so only long runs from the foot of the table count as separate ascents. */
function stackedIn(entries: Entry[], maySplit: boolean): Parts {
  const legs = legsIn(entries);
  const extents = legs.map(({ items }) => extentM(items));
  const isOverlap = (i: number): boolean =>
    i > 0 && extents[i][0] < extents[i - 1][1] && extents[i][1] > extents[i - 1][0];
  if (legs.some(isShort) || !legs.some((_, i) => isOverlap(i))) return { parts: [{ entries }], warnings: [] };
  const [lowestM, highestM] = extentM(entries);
  const startsAgain = `the heights turn back on line ${legs[1].items[0].line}`;
  if (!maySplit || extents.some(([footM]) => footM > lowestM + FOOT_SHARE * (highestM - lowestM)))
    return {
      parts: [{ entries }],
      warnings: [`${startsAgain}, but the rows are read as one profile. ${SEPARATE}`],
    };
  const { parts, warnings } = flown(legs);
  const numbered = `${startsAgain}, so the rows are read as ${parts.length} profiles, numbered from 1. If they have times, head that column "time".`;
  return { parts, warnings: parts.length > 1 ? [numbered, ...warnings] : warnings };
}

/** `isSounding` says that the rows of one time are in the order of a flight. */
export function partsOf(
  rows: Iterable<ProfileRow>,
  { isTimeOnEachLevel }: Survey,
  isSounding: boolean,
): Parts {
  if (isTimeOnEachLevel) return flightsIn(Array.from(rows, (row) => entryOf(row)));
  let hasFurther = false;
  const groups = groupByTime(
    rows,
    (time): typeof time & { entries: Entry[]; heightsM?: Set<number | undefined> } => ({
      ...time,
      entries: [],
    }),
    (group, row) => {
      const entry = entryOf(row);
      // A sonde's drift may be headed "range" too, so a range counts only where a height comes again.
      if (!isSounding && row.header.fields.has('range')) {
        const heightsM = (group.heightsM ??= new Set());
        if (heightsM.has(entry.altitudeM) && row.value('range')) return void (hasFurther = true);
        heightsM.add(entry.altitudeM);
      }
      group.entries.push(entry);
    },
  );
  const each = groups.map(({ entries, heightsM }) => {
    if (isSounding) return flightsIn(entries);
    return heightsM && hasFurther
      ? { parts: [{ entries }], warnings: [] }
      : stackedIn(entries, groups.length === 1);
  });
  return {
    parts: each.flatMap(({ parts }) => parts),
    warnings: [
      ...each.flatMap(({ warnings }) => warnings),
      ...(hasFurther ? ['it holds the air at several ranges, and only the first is read.'] : []),
    ],
  };
}
