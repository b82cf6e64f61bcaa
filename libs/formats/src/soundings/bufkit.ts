// BUFKIT's model soundings. SNPARM names each level's values, which run on over several lines.
import { isPlainNumber } from '../table/numbers.js';
import { linesOf } from '../text/lines.js';
import { refuse } from '../text/refusal.js';
import { airOfLevel, type Ascent, type Level } from './ascent.js';
import { numberIn, shortDateSeconds } from './fields.js';

const NAMES = /^ *SNPARM *= *(\S+)/m;
const NEEDED = ['PRES', 'HGHT', 'TMPC', 'DWPC'];
const START = /^STID *= *(?:(\S{1,40}) +)?STNM.*TIME *= *(\S+)/;
const ELEVATION = /SELV *= *(\S+)/;
/** The surface values follow the last sounding. */
const END = /^STN +YYMMDD/;

export const isBufkit = (opening: string): boolean => NAMES.test(opening);

interface Found {
  line: number;
  station?: string;
  seconds?: number;
  groundM?: number;
  readonly values: (number | undefined)[];
}

function ascentOf({ values, ...found }: Found, names: readonly string[], isLast: boolean): Ascent {
  const isRagged = values.length % names.length !== 0;
  if (isRagged && !isLast)
    refuse(
      `the sounding's values do not fill levels of ${names.length}, as SNPARM says. Fetch the file again.`,
      found.line,
    );
  // A file that stops here may have lost digits of its last value.
  const levels = Array.from(
    { length: Math.floor((values.length - Number(isLast)) / names.length) },
    (_, i): Level => {
      const [pressureHPa, altitudeM, temperatureC, dewPointC] = NEEDED.map(
        (name) => values[i * names.length + names.indexOf(name)],
      );
      return { pressureHPa, altitudeM, ...airOfLevel({ pressureHPa, temperatureC, dewPointC }) };
    },
  );
  return { ...found, levels, isCutShort: isLast };
}

export function* bufkitAscents(file: string): Generator<Ascent> {
  const names = NAMES.exec(file)?.[1].split(';') ?? [];
  const lacked = NEEDED.filter((name) => !names.includes(name));
  if (lacked.length > 0)
    refuse(`SNPARM lacks ${lacked.join(' and ')}. Fetch a BUFKIT file that has ${NEEDED.join(', ')}.`);
  let found: Found | undefined;
  for (const { text: untrimmed, number } of linesOf(file)) {
    const text = untrimmed.trim();
    const [start, cells] = [START.exec(text), text.split(/\s+/)];
    if (start || END.test(text)) {
      if (found) yield ascentOf(found, names, false);
      found = start
        ? { line: number, station: start[1], seconds: shortDateSeconds(start[2]), values: [] }
        : undefined;
    } else if (found && isPlainNumber(cells[0]))
      for (const cell of cells) found.values.push(numberIn(cell, number));
    else if (found) found.groundM ??= numberIn(ELEVATION.exec(text)?.[1] ?? '', number);
  }
  if (found)
    yield ascentOf(
      found,
      names,
      found.values.length % names.length !== 0 || !/[\r\n]\s*$/.test(file.slice(-100)),
    );
}
