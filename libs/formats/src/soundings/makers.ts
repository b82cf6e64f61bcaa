// What ground stations write (Vaisala, Meteomodem, NCAR's CLASS): notes on the launch, then columns set out by
// spaces or tabs, for each flight. Once its headings are put with their columns, each is an ordinary table.
import { limits } from '../limits.js';
import { PROFILE_LOG } from '../profiles/layout.js';
import { entryOf, flightsIn, type Parts } from '../profiles/parts.js';
import { dateReader } from '../table/dates.js';
import { headingMatcher } from '../table/layout.js';
import { isMissing } from '../table/numbers.js';
import { TableReader } from '../table/reader.js';
import { linesOf, type Line } from '../text/lines.js';
import { quoted, refuse } from '../text/refusal.js';
import type { Flight } from './table.js';

/** A note on the launch or the sonde, or a heading that only a maker uses. */
const MAKERS_WORDS =
  /^[^#\r\n]{0,40}(?:(?:release|launch) (?:date|time)|sonde (?:type|serial|number|id))|HeightMSL|Hgt\/MSL|\bT[ \t]{1,9}U[ \t]{1,9}P/im;
const LONGEST_HEADER = 2000;
const CELL = /^(?:[+-]?[.,]?\d|\/{2})/;
const RULE = /^[\s=_-]*$/;
const SLASHES = /^\/+$/;
const LAUNCH = /(?:release|launch).*?(\d{4})[-/, ]+(\d\d)[-/, ]+(\d\d)[T, ]+(\d\d:\d\d(?::\d\d)?)/i;
const STATION = /^(?:(?:release|launch) site[^:]*:|station(?: name)?\s*[:\t])\s*(\S.{0,59})/i;
const NO_TIME = { kind: 'number', time: 0, label: 0 } as const;

const match = headingMatcher(PROFILE_LOG);

/** A note may hold numbers too, but it starts with a word or is mostly words. */
function isData(text: string): boolean {
  const areCells = text
    .trim()
    .split(/\s+/)
    .map((word) => CELL.test(word) || isMissing(word));
  return areCells[0] && /\d/.test(text) && 2 * areCells.filter(Boolean).length > areCells.length;
}

function isHeader(text: string): boolean {
  if (text.length > LONGEST_HEADER || CELL.test(text.trimStart()) || /[,;|#]|agl/i.test(text)) return false;
  const keys = new Set(text.split(text.includes('\t') ? '\t' : / +/).map((word) => match(word.trim())?.key));
  return (
    keys.has('height') &&
    keys.has('temperature') &&
    !keys.has('m') &&
    (keys.has('pressure') || keys.has('humidity') || keys.has('dewPoint'))
  );
}

export const isMakersText = (opening: string): boolean => {
  const lines = opening.split(/\r\n?|\n/, limits.linesAboveTable);
  const header = lines.findIndex(isHeader);
  return header >= 0 && MAKERS_WORDS.test(lines.slice(0, header + 1).join('\n'));
};

const spansIn = (text: string): { word: string; start: number; end: number }[] =>
  Array.from(text.matchAll(/\S+/g), ({ 0: word, index }) => ({
    word,
    start: index,
    end: index + word.length,
  }));

/** A heading may be two words and a unit may be blank, so each word goes to the first column that ends past its start. */
function cellsOver(text: string, row: string): string[] {
  if (text.includes('\t')) return text.split('\t');
  const [words, columns] = [spansIn(text), spansIn(row)];
  if (words.length === columns.length) return words.map(({ word }) => word);
  const cells = columns.map((): string[] => []);
  for (const { word, start } of words) cells[columns.findIndex(({ end }) => end > start)]?.push(word);
  return cells.map((cell) => cell.join(' '));
}

interface Block {
  readonly notes: string[];
  /** The headings, and perhaps their units. */
  readonly head: Line[];
  readonly rows: Line[];
}

function* blocksOf(text: string): Generator<Block> {
  let block: Block | undefined;
  let notes: Line[] = [];
  for (const line of linesOf(text)) {
    if (RULE.test(line.text)) continue;
    if (isHeader(line.text)) {
      if (block) yield block;
      [block, notes] = [
        { notes: notes.map((note) => note.text.slice(0, LONGEST_HEADER)), head: [line], rows: [] },
        [],
      ];
    } else if (block && isData(line.text)) {
      block.rows.push(line);
    } else if (block?.rows.length === 0 && block.head.length === 1) block.head.push(line);
    else notes.push(line);
  }
  if (block) yield block;
}

function flightsOf({ notes, head, rows }: Block): Parts & { readonly parts: readonly Flight[] } {
  if (rows.length === 0) refuse('there are no rows of data below the header.', head[0].number);
  const split = (text: string): string[] =>
    head[0].text.includes('\t') && text.includes('\t') ? text.split('\t') : text.trim().split(/\s+/);
  const width = split(rows[0].text).length;
  const reader = new TableReader(PROFILE_LOG);
  const push = (cells: readonly string[], { number }: Line): ReturnType<typeof reader.push> =>
    reader.push({ text: cells.join('\t'), number });
  const [headings, units = []] = head.map(({ text }) =>
    cellsOver(text, rows[0].text).map((cell) => cell.trim()),
  );
  // U is the humidity in the makers' T, U, P. Anywhere else it is more likely a wind.
  const isHumidity = (i: number): boolean =>
    headings[i] === 'U' && headings[i - 1] === 'T' && !headings.includes('V');
  const unitAt = (i: number): string => (units[i] ? ` (${units[i].replace(/^[([]|[)\]]$/g, '')})` : '');
  push(
    headings.map((heading, i) => (isHumidity(i) ? 'RH' : heading) + unitAt(i)),
    head[0],
  );

  const isCut = split(rows[rows.length - 1].text).length < width;
  const entries = (isCut ? rows.slice(0, -1) : rows).flatMap((line) => {
    const cells = split(line.text);
    if (cells.length !== width)
      refuse(
        `${quoted(line.text.trim())} has ${cells.length} cells, and the first row ${width}. Write NaN for a missing value.`,
        line.number,
      );
    const row = push(
      cells.map((cell) => (SLASHES.test(cell.trim()) ? '' : cell)),
      line,
    );
    return row ? [entryOf(row, NO_TIME)] : [];
  });
  reader.finish();

  const found = (pattern: RegExp): string[] | undefined =>
    notes
      .map((note) => pattern.exec(note))
      .find(Boolean)
      ?.slice(1);
  const [launch, station] = [
    found(LAUNCH),
    found(STATION)?.[0]
      .replace(/\p{Cc}/gu, ' ')
      .trim(),
  ];
  const seconds = launch && dateReader()(`${launch.slice(0, 3).join('-')} ${launch[3]}`)?.seconds;
  const { parts, warnings } = flightsIn(entries);
  return {
    parts: parts.map((part, i) => ({ ...part, station, ...(i === 0 && { seconds }) })),
    warnings: [
      ...warnings,
      ...(isCut ? [`left out line ${rows[rows.length - 1].number}, which is cut short.`] : []),
    ],
  };
}

export function makersFlights(text: string): ReturnType<typeof flightsOf> {
  const each = Array.from(blocksOf(text), flightsOf);
  return { parts: each.flatMap(({ parts }) => parts), warnings: each.flatMap(({ warnings }) => warnings) };
}
