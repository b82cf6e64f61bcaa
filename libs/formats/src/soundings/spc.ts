// The Storm Prediction Center's text: a title, then comma-separated levels between %RAW% and %END%.
import { isSentinel } from '../table/numbers.js';
import { linesOf, type Line } from '../text/lines.js';
import { airOfLevel, type Ascent, type Level } from './ascent.js';
import { numberIn, shortDateSeconds } from './fields.js';

const TITLE = /^(\S{1,40}) +((?:\d\d)?\d{6}\/\d{4})/;

export const isSpc = (opening: string): boolean => /^[ \t]*%RAW%/m.test(opening);

function levelOf({ text, number }: Line): Level {
  const cells = text.split(text.includes(',') ? ',' : /\s+/);
  const [pressureHPa, altitudeM, temperatureC, dewPointC] = cells
    .slice(0, 4)
    .map((cell) => numberIn(cell, number))
    .map((value) => (value !== undefined && isSentinel(value) ? undefined : value));
  return { pressureHPa, altitudeM, ...airOfLevel({ pressureHPa, temperatureC, dewPointC }) };
}

export function* spcAscents(file: string): Generator<Ascent> {
  let title: RegExpExecArray | null = null;
  let ascent: Ascent | undefined;
  for (const { text: untrimmed, number } of linesOf(file)) {
    const text = untrimmed.trim();
    if (text.startsWith('%')) {
      if (ascent) yield { ...ascent, isCutShort: !text.startsWith('%END%') };
      ascent = text.startsWith('%RAW%')
        ? {
            line: number,
            levels: [],
            ...(title && { station: title[1], seconds: shortDateSeconds(title[2]) }),
          }
        : undefined;
      title = null;
    } else if (!ascent) title ??= TITLE.exec(text);
    else if (text !== '') ascent.levels.push(levelOf({ text, number }));
  }
  // Without %END% the last level may have lost digits.
  if (ascent) yield { ...ascent, levels: ascent.levels.slice(0, -1), isCutShort: true };
}
