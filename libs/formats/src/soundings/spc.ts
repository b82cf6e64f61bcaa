// The Storm Prediction Center's text: a title, then comma-separated levels between %RAW% and %END%.
import { dateReader } from '../table/dates.js';
import { isSentinel } from '../table/numbers.js';
import { linesOf, type Line } from '../text/lines.js';
import { airOfLevel, type Ascent, type Level } from './ascent.js';
import { numberIn } from './fields.js';

const TITLE = /^(\S{1,40}) +(\d\d)?(\d\d)(\d\d)(\d\d)\/(\d\d)(\d\d)/;
/** Two-digit years from this one on are of the twentieth century. */
const FIRST_YEAR = 45;

export const isSpc = (opening: string): boolean => /^[ \t]*%RAW%/m.test(opening);

function levelOf({ text, number }: Line): Level {
  const cells = text.split(text.includes(',') ? ',' : /\s+/);
  const [pressureHPa, altitudeM, temperatureC, dewPointC] = cells
    .slice(0, 4)
    .map((cell) => numberIn(cell, number))
    .map((value) => (value !== undefined && isSentinel(value) ? undefined : value));
  return { pressureHPa, altitudeM, ...airOfLevel({ pressureHPa, temperatureC, dewPointC }) };
}

function stationAndTime(title: RegExpExecArray): Pick<Ascent, 'station' | 'seconds'> {
  const [, station, century, year, month, day, hour, minute] = title;
  const fullYear = (century ?? (Number(year) < FIRST_YEAR ? '20' : '19')) + year;
  return { station, seconds: dateReader()(`${fullYear}-${month}-${day} ${hour}:${minute}`)?.seconds };
}

export function* spcAscents(file: string): Generator<Ascent> {
  let title: RegExpExecArray | null = null;
  let ascent: Ascent | undefined;
  for (const { text: untrimmed, number } of linesOf(file)) {
    const text = untrimmed.trim();
    if (text.startsWith('%')) {
      if (ascent) yield { ...ascent, isCutShort: !text.startsWith('%END%') };
      ascent = text.startsWith('%RAW%')
        ? { line: number, levels: [], ...(title && stationAndTime(title)) }
        : undefined;
      title = null;
    } else if (!ascent) title ??= TITLE.exec(text);
    else if (text !== '') ascent.levels.push(levelOf({ text, number }));
  }
  // Without %END% the last level may have lost digits.
  if (ascent) yield { ...ascent, levels: ascent.levels.slice(0, -1), isCutShort: true };
}
