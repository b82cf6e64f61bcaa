// A workbook keeps dates, times and percentages as plain numbers. Only a cell's format tells them apart.
import { isoDate } from '../table/dates.js';
import { DAY_S, SERIAL_1970_DAYS, SERIAL_1970_DAYS_FROM_1904 } from '../table/serial.js';

/** About the serial number of the year 10000. */
const LAST_DAY = 2_957_000;

/** Formats that a workbook names by number alone. Those from 27 to 58 are East Asian dates. */
export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if (id === 46) return '[h]:mm:ss';
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  return within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) ? 'yyyy-mm-dd' : '';
}

/** A number's text as the table readers take it, given the code of its format. */
export function formatted(text: string, format: string, isFrom1904: boolean): string {
  const value = Number(text);
  const code = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (code.includes('%')) return `${Number((100 * value).toPrecision(15))}%`;
  if (!/[ymdhs]/i.test(code) || !(value >= 0 && value < LAST_DAY)) return text;
  // A span of time, such as [h]:mm, is given in seconds.
  if (code.includes('[')) return String(Number((value * DAY_S).toFixed(3)));
  const epochDays = isFrom1904 ? SERIAL_1970_DAYS_FROM_1904 : SERIAL_1970_DAYS;
  const [date, time] = isoDate((value - epochDays) * DAY_S)
    .slice(0, -1)
    .split('T');
  if (value < 1) return time;
  return time === '00:00:00' && !/h/i.test(code) ? date : `${date}T${time}`;
}
