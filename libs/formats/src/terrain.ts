import type { Terrain } from 'ductwave/propagation';
import { RANGES } from './ranges.js';
import { curveThrough, type Point } from './table/curve.js';
import type { Layout } from './table/layout.js';
import { rowsOf } from './table/reader.js';
import { METRES } from './table/units.js';
import { decode } from './text/decode.js';
import { linesOf, type Line } from './text/lines.js';
import { attempt, refuse } from './text/refusal.js';
import type { Input, Parsed } from './types.js';

const TERRAIN: Layout<'range' | 'height'> = {
  example: 'range_m,height_m',
  omissible: ['height'],
  columns: {
    range: {
      names: ['range', 'distance', 'distancefromfirstpoint', 'dist', 'дальность', 'расстояние', 'x', 'd'],
      units: METRES,
      example: 'range_m',
      range: RANGES.rangeM,
    },
    height: {
      names: [
        'height',
        'elevation',
        'groundheight',
        'terrainheight',
        'terrain',
        'altitude',
        'elev',
        'высота',
        'z',
        'h',
      ],
      units: METRES,
      example: 'height_m',
      range: RANGES.terrainM,
    },
  },
  lacks: (has) => (has('range') ? (has('height') ? undefined : 'height_m') : 'range_m'),
};

const SITE = [/^[^,;\t]*\p{L}{2}/u, /^[\s"]*[+-]?\d[\d.,]*"?[,;\t]/, /^[\s"]*(?:[+-]?\d|NaN)/];
const SITE_HEADER_LINES = [...SITE, ...SITE, /^[\s"]*(?:\d+(?:\.\d+)?|NaN)[\s,;"]*$/];
const SITE_HEADER_CHARACTERS = 2000;

function tablePoints(text: string): Point[] {
  const points: Point[] = [];
  for (const row of rowsOf(text, TERRAIN)) {
    const [x, y] = [row.required('range'), row.value('height')];
    if (y !== undefined) points.push({ x, y, line: row.line });
  }
  return points;
}

/** ITU-R SG3 rows start with kilometres and metres. They go through the table reader under a header of ours. */
function sg3Points(rows: readonly Line[]): Point[] {
  if (rows.length === 0) return [];
  const separator = /[;\t]/.exec(rows[0].text)?.[0] ?? ',';
  const cells = rows.map(({ text }) => text.split(separator, 2).join(separator));
  const headerLine = '\n'.repeat(rows[0].number - 2) + ['distance (km)', 'height (m)'].join(separator);
  return tablePoints([headerLine, ...cells].join('\n'));
}

/** The databank's layout: sections in braces, and a statement of which end comes first. */
function databankPoints(text: string): Point[] {
  const lines = [...linesOf(text)];
  const begin = lines.findIndex((line) => /\{Begin of Profile\}/i.test(line.text));
  const end = lines.findIndex((line) => /\{End of Profile\}/i.test(line.text));
  if (end < begin) refuse('the profile has no {End of Profile}: the file is cut short.', lines[begin].number);
  const [, count] = /Number of Points:\D*(\d*)/i.exec(lines[begin + 1].text) ?? [];
  const points = sg3Points(lines.slice(begin + (count === undefined ? 1 : 2), end));
  if (count && Number(count) !== points.length)
    refuse(`${count} points are announced, but ${points.length} follow.`, lines[begin + 1].number);
  if (!/First Point TX or RX:\W{0,9}R/i.test(text)) return points;
  const lengthM = points.reduce((longest, { x }) => Math.max(longest, x), 0);
  return points.map((point) => ({ ...point, x: lengthM - point.x }));
}

/** The other layout: name, position and heights of each site, a line with one number, then the points. */
function hasSiteHeader(text: string): boolean {
  const lines = text.slice(0, SITE_HEADER_CHARACTERS).split(/\r\n?|\n/, SITE_HEADER_LINES.length);
  return SITE_HEADER_LINES.every((pattern, i) => pattern.test(lines[i] ?? ''));
}

function pointsOf(text: string): Point[] {
  if (/\{Begin of Profile\}/i.test(text)) return databankPoints(text);
  return hasSiteHeader(text)
    ? sg3Points([...linesOf(text)].slice(SITE_HEADER_LINES.length))
    : tablePoints(text);
}

/** Reads a table of range and height, or an ITU-R SG3 path profile in either layout. */
export const readTerrain = (input: Input): Parsed<Terrain> =>
  attempt(input.name, () => {
    const { xs, ys } = curveThrough(pointsOf(decode(input)), 'range');
    if (xs.length < 2) refuse('terrain needs at least two points with a range and a height.');
    return { rangesM: xs, heightsM: ys };
  });
