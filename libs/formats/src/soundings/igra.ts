// The Integrated Global Radiosonde Archive, version 2: a header line for each sounding, then fixed columns.
import { dateReader } from '../table/dates.js';
import { linesOf, type Line } from '../text/lines.js';
import { quoted, refuse } from '../text/refusal.js';
import { airOfLevel, type Ascent, type Level } from './ascent.js';
import { numberAt } from './fields.js';

type IgraFormat = 'igra2-raw' | 'igra2-derived';

const HEADER = /^#([A-Z0-9]{11}) (\d{4}) (\d\d) (\d\d) (\d\d) ([\d ]{4}) *(\d+)(.*)/m;
/** A raw header ends at column 71; a derived one goes on to column 157 with stability indices. */
const LONGEST_RAW_HEADER = 100;
const UNKNOWN = '99';

export function igraFormatOf(opening: string): IgraFormat | undefined {
  const header = HEADER.exec(opening);
  if (!header) return undefined;
  return header[0].trimEnd().length > LONGEST_RAW_HEADER ? 'igra2-derived' : 'igra2-raw';
}

const divided = (value: number | undefined, by: number): number | undefined => value && value / by;

function rawLevel(line: Line): Level {
  const pressureHPa = divided(numberAt(line, 10, 15), 100);
  const temperatureC = divided(numberAt(line, 23, 27), 10);
  const relativeHumidityPercent = divided(numberAt(line, 29, 33), 10);
  const depression = divided(numberAt(line, 35, 39), 10);
  const dewPointC =
    temperatureC === undefined || depression === undefined ? undefined : temperatureC - depression;
  const air = airOfLevel({ pressureHPa, temperatureC, dewPointC, relativeHumidityPercent });
  return { pressureHPa, altitudeM: numberAt(line, 17, 21), ...air };
}

const derivedLevel = (line: Line): Level => ({
  pressureHPa: divided(numberAt(line, 1, 7), 100),
  altitudeM: numberAt(line, 17, 23),
  n: numberAt(line, 145, 151),
});

/** The nominal hour or, where that is unknown, the time of release. */
function clockOf(hour: string, release: string): string {
  if (hour !== UNKNOWN) return `${hour}:00`;
  const [hours, minutes] = [release.slice(0, 2), release.slice(2)];
  return [hours, minutes].map((part) => (part === UNKNOWN ? '00' : part.replaceAll(' ', '0'))).join(':');
}

export function* igraAscents(text: string, format: IgraFormat): Generator<Ascent> {
  const readDate = dateReader();
  const levelOf = format === 'igra2-raw' ? rawLevel : derivedLevel;
  let ascent: Ascent | undefined;
  let promisedLevels = 0;
  for (const line of linesOf(text)) {
    if (HEADER.test(line.text)) {
      if (ascent) yield ascent;
      const [, station, year, month, day, hour, release, count] = HEADER.exec(line.text) ?? [];
      const seconds = readDate(`${year}-${month}-${day} ${clockOf(hour, release)}`)?.seconds;
      ascent = { line: line.number, station, seconds, levels: [] };
      promisedLevels = Number(count);
    } else if (ascent && /^\s*[\d-]/.test(line.text)) {
      ascent.isCutShort = ascent.levels.push(levelOf(line)) < promisedLevels;
    } else if (ascent && /\w/.test(line.text)) {
      refuse(`${quoted(line.text)} is neither an IGRA header nor a level.`, line.number);
    }
  }
  if (ascent) yield ascent;
}
