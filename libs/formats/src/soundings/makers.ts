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
import { counted, refuse } from '../text/refusal.js';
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
const spaced = (text: string): string => text.replaceAll('\u00A0', ' ');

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
  const lines = spaced(opening).split(/\r\n?|\n/, limits.linesAboveTable);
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
    } else if (block && isData(line.text)) block.rows.push(line);
    else if (block?.rows.length === 0 && block.head.length === 1) block.head.push(line);
    else notes.push(line);
  }
  if (block) yield block;
}

/** The headings with their units. A clock is left nameless: the heights tell the flights apart. */
function headingsOf({ head, rows }: Block): string[] {
  const [names, units = []] = head.map(({ text }) =>
    cellsOver(text, rows[0].text).map((cell) => cell.trim()),
  );
  return names.map((name, i) => {
    if (match(name)?.key === 'time') return '?';
    // U is the humidity in the makers' T, U, P. Anywhere else it is more likely a wind.
    const isHumidity = name === 'U' && names[i - 1] === 'T' && !names.includes('V');
    return (isHumidity ? 'RH' : name) + (units[i] ? ` (${units[i].replace(/^[([]|[)\]]$/g, '')})` : '');
  });
}

function launchIn(notes: readonly string[]): Pick<Flight, 'station' | 'seconds'> {
  const [launch, station] = [LAUNCH, STATION].map((pattern) =>
    notes.map((note) => pattern.exec(note)).find(Boolean),
  );
  return {
    station: station?.[1].replace(/\p{Cc}/gu, ' ').trim(),
    seconds: launch ? dateReader()(`${launch.slice(1, 4).join('-')} ${launch[4]}`)?.seconds : undefined,
  };
}

type Flights = Parts & { readonly parts: readonly Flight[] };

/** `isOpenEnded` says that the file stops in the block's last line, which may then have lost digits. */
function flightsOf(block: Block, isOpenEnded: boolean): Flights {
  const { notes, head, rows } = block;
  if (rows.length === 0) refuse('there are no rows of data below the header.', head[0].number);
  const hasTabs = head[0].text.includes('\t') && rows[0].text.includes('\t');
  const split = ({ text }: Line): string[] => (hasTabs ? text.split('\t') : text.trim().split(/\s+/));
  const [width, last] = [split(rows[0]).length, rows[rows.length - 1]];
  const isAligned =
    rows.length > 2 && rows.every((row) => row === last || row.text.length === rows[0].text.length);
  const isCut =
    split(last).length < width || (isOpenEnded && isAligned && last.text.length < rows[0].text.length);

  const reader = new TableReader(PROFILE_LOG);
  reader.push({
    ...head[0],
    text: headingsOf(block)
      .map((name) => `"${name.replaceAll('"', '')}"`)
      .join('\t'),
  });
  const entries = (isCut ? rows.slice(0, -1) : rows).flatMap((line) => {
    const cells = split(line).map((cell) => (SLASHES.test(cell.trim()) ? '' : cell));
    if (cells.length !== width)
      refuse(
        `the row has ${counted(cells.length, 'cell')}, and the first ${width}. Write NaN for a missing value.`,
        line.number,
      );
    return reader.push({ ...line, text: cells.join('\t') }).map((row) => entryOf(row, NO_TIME));
  });
  reader.finish();

  const [{ station, seconds }, { parts, warnings }] = [launchIn(notes), flightsIn(entries)];
  return {
    parts: parts.map((part, i) => ({ ...part, station, ...(i === 0 && { seconds }) })),
    warnings: [...warnings, ...(isCut ? [`left out line ${last.number}, which is cut short.`] : [])],
  };
}

export function makersFlights(text: string): Flights {
  const blocks = [...blocksOf(spaced(text))];
  const each = blocks.map((block) => flightsOf(block, block === blocks.at(-1) && /\S/.test(text.slice(-1))));
  return { parts: each.flatMap(({ parts }) => parts), warnings: each.flatMap(({ warnings }) => warnings) };
}
