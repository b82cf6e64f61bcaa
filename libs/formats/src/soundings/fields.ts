import { dateReader } from '../table/dates.js';
import { isMissing, isPlainNumber } from '../table/numbers.js';
import type { Line } from '../text/lines.js';
import { quoted, refuse } from '../text/refusal.js';

/** The archives mark gaps by -999, -8888, -9999 and -99999. IGRA's tenths of a degree can reach -999. */
const HIGHEST_GAP_MARK = -8888;

/** A number of a sounding file, or undefined where it is missing. */
export function numberIn(cell: string, line: number): number | undefined {
  const text = cell.trim();
  if (isMissing(text)) return undefined;
  if (!isPlainNumber(text)) refuse(`${quoted(text)} is not a number. Are the columns still aligned?`, line);
  return Number(text) <= HIGHEST_GAP_MARK ? undefined : Number(text);
}

/** The number in columns `first` to `last`, counted from 1. A line that stops inside them has lost digits. */
export const numberAt = ({ text, number }: Line, first: number, last: number): number | undefined =>
  text.length < last ? undefined : numberIn(text.slice(first - 1, last), number);

/** Two-digit years from this one on are of the twentieth century. */
const FIRST_YEAR = 45;

/** Since 1970, of a time written as YYMMDD/HHMM, with or without its century. */
export function shortDateSeconds(text: string): number | undefined {
  const [, century, year, month, day, hour, minute] =
    /^(\d\d)?(\d\d)(\d\d)(\d\d)\/(\d\d)(\d\d)/.exec(text) ?? [];
  const fullYear = (century ?? (Number(year) < FIRST_YEAR ? '20' : '19')) + year;
  return dateReader()(`${fullYear}-${month}-${day} ${hour}:${minute}`)?.seconds;
}
