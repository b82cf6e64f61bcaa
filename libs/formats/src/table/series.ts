import { quoted, refuse } from '../text/refusal.js';
import type { Timed } from '../types.js';
import { checkSameTime } from './notation.js';
import type { Row } from './row.js';

const HALF_DAY_S = 43_200;

/** What to add to a complaint about repeated rows. */
export const missingTimeHint = <K extends string>(row: Row<K>): string =>
  row.hasTime ? '' : ' If the table holds several times, head their column "time".';

/** Gathers rows, in any order, into one group for each time, or for each `keyOf` it. The groups come in order of time. */
export function groupByTime<K extends string, G extends Timed>(
  rows: Iterable<Row<K>>,
  start: (time: Timed) => G,
  add: (group: G, row: Row<K>) => void,
  keyOf: (time: number) => number = (time) => time,
): G[] {
  const groups = new Map<number, G>();
  let previous = -Infinity;
  for (const row of rows) {
    const { kind, time, label } = row.time();
    let group = groups.get(keyOf(time));
    if (!group) {
      if (kind === 'time of day' && time < previous - HALF_DAY_S)
        refuse(
          `the time ${quoted(String(label))} may be on the next day. Add the date to the times.`,
          row.line,
        );
      group = start({ time, label });
      groups.set(keyOf(time), group);
    }
    checkSameTime(group, row.time(), row.line);
    add(group, row);
    previous = time;
  }
  return [...groups.values()].sort((a, b) => a.time - b.time);
}
