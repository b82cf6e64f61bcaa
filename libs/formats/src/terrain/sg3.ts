import { linesOf, type Line } from '../text/lines.js';
import { refuse } from '../text/refusal.js';
import type { GroundPoint, Survey } from './points.js';
import { tableSurvey } from './table.js';

const SITE = [/^[^,;\t]*\p{L}{2}/u, /^[\s"]*[+-]?\d[\d.,]*"?[,;\t]/, /^[\s"]*(?:[+-]?\d|NaN)/];
const SITE_HEADER_LINES = [...SITE, ...SITE, /^[\s"]*(?:\d+(?:\.\d+)?|NaN)[\s,;"]*$/];
const SITE_HEADER_CHARACTERS = 2000;

/** ITU-R SG3 rows start with kilometres and metres. They go through the table reader under a header of ours. */
function rowPoints(rows: readonly Line[]): GroundPoint[] {
  if (rows.length === 0) return [];
  const separator = /[;\t]/.exec(rows[0].text)?.[0] ?? ',';
  const cells = rows.map(({ text }) => text.split(separator, 2).join(separator));
  const headerLine = '\n'.repeat(rows[0].number - 2) + ['distance (km)', 'height (m)'].join(separator);
  return tableSurvey([headerLine, ...cells].join('\n')).points;
}

/** The databank's layout: sections in braces, and a statement of which end comes first. */
function databankPoints(text: string): GroundPoint[] {
  const lines = [...linesOf(text)];
  const begin = lines.findIndex((line) => /\{Begin of Profile\}/i.test(line.text));
  const end = lines.findIndex((line) => /\{End of Profile\}/i.test(line.text));
  if (end < begin) refuse('the profile has no {End of Profile}: the file is cut short.', lines[begin].number);
  const [, count] = /Number of Points:\D*(\d*)/i.exec(lines[begin + 1].text) ?? [];
  const points = rowPoints(lines.slice(begin + (count === undefined ? 1 : 2), end));
  if (count && Number(count) !== points.length)
    refuse(`${count} points are announced, but ${points.length} follow.`, lines[begin + 1].number);
  if (!/First Point TX or RX:\W{0,9}R/i.test(text)) return points;
  const lengthM = points.reduce((longest, { rangeM }) => Math.max(longest, rangeM), 0);
  return points.map((point) => ({ ...point, rangeM: lengthM - point.rangeM }));
}

/** The other layout: name, position and heights of each site, a line with one number, then the points. */
function hasSiteHeader(text: string): boolean {
  const lines = text.slice(0, SITE_HEADER_CHARACTERS).split(/\r\n?|\n/, SITE_HEADER_LINES.length);
  return SITE_HEADER_LINES.every((pattern, i) => pattern.test(lines[i] ?? ''));
}

/** An ITU-R SG3 path profile in either layout, if the text is one. */
export function sg3Survey(text: string): Survey | undefined {
  if (/\{Begin of Profile\}/i.test(text)) return { points: databankPoints(text), doubts: [] };
  if (!hasSiteHeader(text)) return undefined;
  return { points: rowPoints([...linesOf(text)].slice(SITE_HEADER_LINES.length)), doubts: [] };
}
