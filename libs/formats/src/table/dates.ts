import { DateTime } from 'luxon';

export type DateOrder = 'day-first' | 'month-first';

interface Instant {
  /** Since 1970; since midnight for a time of day alone. */
  readonly seconds: number;
  readonly hasDate: boolean;
}

const LONGEST_DATE = 80;
const UTC = { zone: 'utc', locale: 'en-US' };
const CLOCK =
  /(?:(?<=\d)T|(?<![\d:]))(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?: ?([+-])(\d\d?):?(\d\d)?)?/i;
const SYNOPTIC_HOUR = /\b(\d\d) ?(?:Z|UTC)\b(?= \d)/i;
const COMPACT = /^((?:19|20)\d\d)-?(\d\d)-?(\d\d)[T_ ]?(\d\d)(?:(\d\d)(\d\d(?:\.\d+)?)?)?(Z|[+-]\d{4})?$/i;
const WEEKDAY = /\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*/i;
const DAY_AND_MONTH = /^(\d\d?)[/-](\d\d?)[/-]\d\d(?:\d\d)?(?!\d)/;

const FORMATS = ['yyyy M d', 'yyyyMMdd', 'd MMM yyyy', 'MMM d yyyy', 'yyyy MMM d', 'd MMM yy'];
const ORDERED_FORMATS: Record<DateOrder, readonly string[]> = {
  'day-first': ['d M yyyy', 'd M yy'],
  'month-first': ['M d yyyy', 'M d yy'],
};

/** Whether a run of digits is a date and time, as 202403051200 is. */
export const isCompactDate = (text: string): boolean => /^(?:19|20)\d{10}(?:\d\d)?$/.test(text);

/** The order that a date proves its table to use, as 13/02/2024 does. */
export function orderShownBy(text: string): DateOrder | undefined {
  const [, first, second] = DAY_AND_MONTH.exec(text) ?? [];
  if (Number(first) > 12) return 'day-first';
  return Number(second) > 12 ? 'month-first' : undefined;
}

/** The order that a heading states, as `time (dd/mm/yyyy)` does. */
export function orderStatedBy(heading: string): DateOrder | undefined {
  if (/\bdd?\W?mm?\W?y/i.test(heading)) return 'day-first';
  return /\bmm?\W?dd?\W?y/i.test(heading) ? 'month-first' : undefined;
}

export function needsOrder(text: string): boolean {
  const [, first, second] = DAY_AND_MONTH.exec(text) ?? [];
  return first !== undefined && Number(first) !== Number(second);
}

function midnightSeconds(date: string, order: DateOrder): number | undefined {
  const words = date
    .replace(WEEKDAY, '')
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '')
    .replace(/[a-z]+/gi, (month) => ` ${month.slice(0, 3)} `)
    .replace(/[\s,./_-]+/g, ' ')
    .trim();
  // No country writes the month first with dots.
  const ordered = ORDERED_FORMATS[/^\d\d?\./.test(date) ? 'day-first' : order];
  for (const format of [...FORMATS, ...ordered]) {
    const day = DateTime.fromFormat(words, format, UTC);
    if (day.isValid) return day.toSeconds();
  }
  return undefined;
}

/** From midnight UTC of the day written beside the clock. */
function clockSeconds(clock: RegExpExecArray): number | undefined {
  const [, hours, minutes, seconds = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = clock;
  const [hour, minute, second] = [hours, minutes, seconds.replace(',', '.')].map(Number);
  const sinceMidnight =
    3600 * (half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour) + 60 * minute + second;
  const offset = (sign === '-' ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes));
  const isValid = minute < 60 && second < 61 && sinceMidnight <= 86400 && !(half && hour > 12);
  return isValid && Math.abs(offset) <= 14 * 3600 ? sinceMidnight - offset : undefined;
}

const withColons = (text: string): string =>
  text
    .replace(COMPACT, (_, year, month, day, hour, minute = '00', second = '00', zone = '') =>
      [`${year}-${month}-${day} ${hour}`, minute, second + zone].join(':'),
    )
    .replace(SYNOPTIC_HOUR, '$1:00');

/** Reads dates and times in the usual spellings, as UTC where no zone is given. */
export function dateReader(): (text: string, order?: DateOrder) => Instant | undefined {
  // Rows come in runs of one day, and finding its format is the slow part.
  let last: { date: string; order: DateOrder; seconds: number | undefined } | undefined;
  return (text, order = 'day-first') => {
    if (text.length > LONGEST_DATE) return undefined;
    const spelled = withColons(text.normalize('NFKC'));
    const clock = CLOCK.exec(spelled);
    const timeOfDay = clock ? clockSeconds(clock) : 0;
    if (timeOfDay === undefined) return undefined;
    const date = (clock ? spelled.replace(clock[0], ' ') : spelled).trim();
    if (date === '') return clock ? { seconds: timeOfDay, hasDate: false } : undefined;
    if (last?.date !== date || last.order !== order)
      last = { date, order, seconds: midnightSeconds(date, order) };
    return last.seconds === undefined ? undefined : { seconds: last.seconds + timeOfDay, hasDate: true };
  };
}

export const isoDate = (seconds: number): string =>
  new Date(Math.round(seconds * 1000)).toISOString().replace('.000Z', 'Z');
