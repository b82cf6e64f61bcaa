// NOAA GSL's text, once FSL's: each line starts with its type. A line with the date opens each sounding.
import { dateReader } from '../table/dates.js';
import { linesOf, type Line } from '../text/lines.js';
import { airOfLevel, type Ascent, type Level } from './ascent.js';
import { numberIn } from './fields.js';

const DATE = /^ *\S{1,20} +(\d\d?) +(\d\d?) +([a-z]{3}) +(\d{4})[ \t]*$/im;
const STATION = /^ *3 +(\S{1,20})/;
/** Types 4 to 9: the pressure, height, temperature and dew point, then the wind. */
const LEVEL = /^ *[4-9](?: +-?\d+){5}/;
/** The original format marks a gap by the first, and has whole hectopascals. The later one has tenths. */
const GAPS = [32767, 99999];
const HIGHEST_WHOLE_HPA = 1100;

export const isGsl = (opening: string): boolean =>
  DATE.test(opening) && /^ *2(?: +\d+){6}[ \t]*$/m.test(opening);

const numbersOf = ({ text, number }: Line): (number | undefined)[] =>
  text
    .trim()
    .split(/ +/)
    .slice(1, 5)
    .map((cell) => (GAPS.includes(Number(cell)) ? undefined : numberIn(cell, number)));

const tenths = (value: number | undefined): number | undefined => value && value / 10;

function levelsOf(lines: readonly Line[]): Level[] {
  const rows = lines.map(numbersOf);
  const isInTenths = rows.some(([pressure = 0]) => pressure > HIGHEST_WHOLE_HPA);
  return rows.map(([pressure, altitudeM, temperature, dewPoint]) => {
    const pressureHPa = isInTenths ? tenths(pressure) : pressure;
    const air = airOfLevel({ pressureHPa, temperatureC: tenths(temperature), dewPointC: tenths(dewPoint) });
    return { pressureHPa, altitudeM, ...air };
  });
}

export function gslAscents(file: string): Ascent[] {
  const readDate = dateReader();
  const found: { line: number; seconds?: number; station?: string; lines: Line[] }[] = [];
  for (const line of linesOf(file)) {
    const [date, last] = [DATE.exec(line.text), found.at(-1)];
    if (date) {
      const seconds = readDate(`${date.slice(2).join(' ')} ${date[1]}:00`)?.seconds;
      found.push({ line: line.number, seconds, lines: [] });
    } else if (last && LEVEL.test(line.text)) last.lines.push(line);
    else if (last) last.station ??= STATION.exec(line.text)?.[1];
  }
  return found.map(({ lines, ...ascent }) => ({ ...ascent, levels: levelsOf(lines) }));
}
