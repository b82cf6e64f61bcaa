// The University of Wyoming's "Text: List", as plain text or as the web page around it.
import { dateReader } from '../table/dates.js';
import { linesOf, type Line } from '../text/lines.js';
import { refuse } from '../text/refusal.js';
import { airOfLevel, type Ascent, type Level } from './ascent.js';
import { numberAt } from './fields.js';

const COLUMN_WIDTH = 7;
const HEADER = /PRES[ \u00A0]{2,3}HGHT[ \u00A0]{2,3}TEMP/;
const TITLE = /^(.*?)Observations (?:for (?:Station )?(.*?) )?at (\d\d) ?(?:Z|UTC) (\d\d? \w+ \d{4})/i;
const LONGEST_TITLE = 200;
const TAG = /<[^<>]*>/g;
/** A level starts with its pressure, and holds no words. */
const LEVEL = /^ *\d+(?:\.\d+)?(?= |$)(?!.*[a-z]{3})/;

export const isWyomingText = (opening: string): boolean => HEADER.test(opening);

/** A missing value is blank, so a column is known only by where its heading ends. */
function levelReader(header: string): (line: Line) => Level {
  const ends = new Map([...header.matchAll(/\S+/g)].map(({ 0: name, index }) => [name, index + name.length]));
  const pressureEnd = ends.get('PRES') ?? COLUMN_WIDTH;
  return (line) => {
    // Copying often strips or adds leading spaces, so each line is placed by its own pressure.
    const shift = (LEVEL.exec(line.text)?.[0].length ?? pressureEnd) - pressureEnd;
    const column = (name: string): number | undefined => {
      const end = (ends.get(name) ?? Infinity) + shift;
      if (/^\d/.test(line.text.slice(end)))
        refuse(`the ${name} column is out of line with its heading.`, line.number);
      return numberAt(line, Math.max(end - COLUMN_WIDTH + 1, 1), end);
    };
    const [pressureHPa, altitudeM, temperatureC, dewPointC, relativeHumidityPercent] = [
      'PRES',
      'HGHT',
      'TEMP',
      'DWPT',
      'RELH',
    ].map(column);
    return {
      pressureHPa,
      altitudeM,
      ...airOfLevel({ pressureHPa, temperatureC, dewPointC, relativeHumidityPercent }),
    };
  };
}

function stationAndTime(text: string): Pick<Ascent, 'station' | 'seconds'> | undefined {
  const title = TITLE.exec(text.trim().slice(0, LONGEST_TITLE));
  if (!title) return undefined;
  const [, before, after, hour, date] = title;
  const station = (after ?? before).replace(/\p{Cc}/gu, '').trim();
  return { station, seconds: dateReader()(`${date} ${hour}:00`)?.seconds };
}

export function* wyomingTextAscents(file: string): Generator<Ascent> {
  let title: ReturnType<typeof stationAndTime>;
  let table: { ascent: Ascent; levelOf: (line: Line) => Level } | undefined;
  for (const { text: marked, number } of linesOf(file)) {
    const text = marked.replace(TAG, '').replace(/&nbsp;|\u00A0/g, ' ');
    if (HEADER.test(text)) {
      if (table) yield table.ascent;
      table = { ascent: { line: number, levels: [], ...title }, levelOf: levelReader(text) };
      title = undefined;
    } else if (table && LEVEL.test(text)) table.ascent.levels.push(table.levelOf({ text, number }));
    else title = stationAndTime(text) ?? title;
  }
  if (table) yield table.ascent;
}
