import Papa from 'papaparse';

/** In the order in which they are tried. A space stands for any run of white space. */
export const SEPARATORS = ['\t', ';', '|', ',', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

/** Joins a header of our making to the first row, whose line then keeps its number. */
export const HEADER_END = '\x1e';
/** `#N/A` and `#DIV/0!` are cells. */
export const COMMENT_MARK = /^[\s"]*(?:#(?!N\/A|[A-Z/0]+[!?])|\/\/|%|!|```)[#%! ]*/;

const SPACED_CELL = /"[^"]*"|[^ \t]+/g;
const CLOCK = /^\d{1,2}:\d\d/;
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const WORDY_DATE = new RegExp(`\\b(?:\\d{1,2} ${MONTH}|${MONTH} \\d{1,2},?) \\d{4}\\b`, 'gi');
const AFTER_CLOCK = /^(?:[ap]m|utc|gmt|z|[+-]\d\d:\d\d)$/i;

export const startsAsNumber = (cell: string | undefined): boolean =>
  /^[+−\p{Pd}]?[.,]?\p{Nd}/u.test(cell ?? '');

export function isMostlyNumbers(text: string): boolean {
  const words = text.split(/[\s,;|"]+/).filter(Boolean);
  return words.length > 1 && 2 * words.filter(startsAsNumber).length > words.length;
}

const unquoted = (cell: string): string => cell.replace(/^"(.*)"$/s, '$1').trim();

function splitAtSeparator(text: string, separator: Separator): string[] {
  if (!text.includes('"')) return text.split(separator).map((cell) => cell.trim());
  const tight = (separator === '\t' ? text : text.trim()).replaceAll(`${separator} "`, `${separator}"`);
  const [cells = []] = Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n' }).data;
  return cells.map((cell) => unquoted(cell.trim()));
}

/** Splits at white space, but keeps a word with the one before it where `continues` says so. */
function splitAtSpaces(text: string, continues: (word: string, before: string) => boolean): string[] {
  const cells: string[] = [];
  let before: string | undefined;
  for (const [word] of text.matchAll(SPACED_CELL)) {
    if (before !== undefined && continues(word, before)) cells[cells.length - 1] += ` ${word}`;
    else cells.push(word);
    before = word;
  }
  return cells.map(unquoted);
}

const continuesHeading = (word: string, before: string): boolean =>
  /^[([]/.test(word) || /^[([][^)\]]*$/.test(before);

export const splitHeadings = (text: string, separator: Separator): string[] =>
  separator === ' ' ? splitAtSpaces(text, continuesHeading) : splitAtSeparator(text, separator);

/** Among spaces a date and its time of day are one cell, unless the table has a column for each. */
export function splitCells(text: string, separator: Separator, isClockApart = false): string[] {
  if (separator !== ' ') return splitAtSeparator(text, separator);
  return splitAtSpaces(
    text.includes('"') ? text : text.replace(WORDY_DATE, (date) => date.replaceAll(' ', '\u00A0')),
    (word, before) =>
      CLOCK.test(word)
        ? !isClockApart && /\w[-/.\u00A0]\w+[-/.,\u00A0]+\d/.test(before.slice(-20))
        : AFTER_CLOCK.test(word) && /:\d\d|^[ap]m$/i.test(before),
  );
}

/** Whether the line ends inside a quoted cell, which then goes on in the next line. */
export const endsInsideQuotes = (text: string): boolean =>
  text.includes('"') && /(?:^|[,;|\t ])"[^"]*$/.test(text.replaceAll('""', '').replace(/"[^"]*"/g, ''));
