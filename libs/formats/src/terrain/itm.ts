import { limits } from '../limits.js';
import { isPlainNumber, isSentinel } from '../table/numbers.js';
import { refuse } from '../text/refusal.js';
import { isNoHeight, type Survey } from './points.js';

/** A row this wide is no row of a table that lacks its header. */
const WIDE_ROW = 8;

const numbersIn = (text: string): string[] => text.split(/[\s,;]+/, limits.fileLines).filter(Boolean);

/** The profile of the Irregular Terrain Model, if the text is one: the number of steps, their length, then the heights. */
export function itmSurvey(text: string): Survey | undefined {
  if (/[^\d\s,;.e+-]/i.test(text)) return undefined;
  const lines = text.trim().split(/[\r\n]+/);
  const isWide = numbersIn(lines[0]).length >= WIDE_ROW;
  if (!isWide && lines.slice(1).some((line) => numbersIn(line).length > 1)) return undefined;
  const cells = numbersIn(text);
  const [steps, stepM, ...heightsM] = cells.map(Number);
  if (!cells.every(isPlainNumber) || !Number.isInteger(steps) || steps < 1 || !(stepM > 0)) return undefined;
  if (heightsM.length !== steps + 1)
    refuse(
      `an ITM profile of ${steps} steps has ${steps + 1} heights, but ${heightsM.length} follow. Give one whole profile, or a table headed "range_m,height_m".`,
      1,
    );
  const points = heightsM.map((heightM, i) => ({
    rangeM: Number((i * stepM).toPrecision(15)),
    heightM: isSentinel(heightM) || isNoHeight(heightM) ? undefined : heightM,
    line: Math.max(1, lines.length - steps + i),
  }));
  return { points, doubts: [] };
}
