// What every format of antenna pattern comes down to: gain against elevation.
import type { AntennaPattern } from 'ductwave/propagation';
import { RANGES } from '../ranges.js';
import { curveThrough, type Point } from '../table/curve.js';
import { numeralOf } from '../table/numbers.js';
import { linesOf, type Line } from '../text/lines.js';
import { quoted, refuse } from '../text/refusal.js';

export interface PatternFile extends AntennaPattern {
  /** Absent where there are none. */
  readonly warnings?: readonly string[];
}

/** Stands for a ratio of 0. Gains are joined by straight lines in dB, so a deeper null would be too wide. */
const NULL_DB = -60;

export const powerRatioDb = (ratio: number): number => (ratio === 0 ? NULL_DB : 10 * Math.log10(ratio));
export const fieldRatioDb = (ratio: number): number => (ratio === 0 ? NULL_DB : 20 * Math.log10(ratio));

/** Makers write the decibels under the peak with a minus sign or without one. */
export const fromAttenuations = (points: readonly Point[]): readonly Point[] =>
  points.every(({ y }) => y <= 0) ? points : points.map((point) => ({ ...point, y: 0 - point.y }));

/** From points of degrees upward and decibels of gain. */
export function patternThrough(points: readonly Point[]): AntennaPattern {
  if (points.length < 2) refuse('an antenna pattern needs at least two angles.');
  const wild = points.find(({ y }) => !(Math.abs(y) <= RANGES.gainDb[1]));
  if (wild) refuse('no antenna has this gain. Correct the line, or remove it.', wild.line);
  const { xs, ys } = curveThrough(points, 'angle');
  return { anglesDeg: xs, gainsDb: ys };
}

/** The lines that hold more than separators, without the remarks that follow a space and a semicolon. */
export const filledLines = (text: string): Line[] =>
  Array.from(linesOf(text), (line) => ({
    ...line,
    text: line.text.replace(/(?:^|\s);.*/, '').trim(),
  })).filter((line) => /[^\s,;\cZ]/.test(line.text));

/** Undefined unless the line is all numbers. These formats have no thousands, so a comma is a decimal mark. */
export function numbersIn({ text }: Line): number[] | undefined {
  const numbers = text.split(/\s+/).map((word) => {
    const numeral = numeralOf(word);
    return (numeral?.unit ? undefined : numeral?.[word.includes(',') ? ',' : '.']) ?? NaN;
  });
  return numbers.every(Number.isFinite) ? numbers : undefined;
}

/** `what` says what the `count` numbers are. */
export function requiredNumbers(line: Line, count: number, what: string): number[] {
  const numbers = numbersIn(line);
  return numbers?.length === count
    ? numbers
    : refuse(`${quoted(line.text)} is not ${what}. Correct the line.`, line.number);
}

export const refuseAzimuthOnly = (format: string, remedy: string): never =>
  refuse(`this is ${format}, which gives the gain by azimuth only. A path needs it by elevation: ${remedy}.`);
