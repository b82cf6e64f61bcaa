import { limits } from '../limits.js';
import type { Line } from '../text/lines.js';
import { quoted, refuse, refuseSize } from '../text/refusal.js';
import { spellingHint } from './hint.js';
import { headingMatcher, unitOf, type Column, type Heading, type Layout, type TimeKey } from './layout.js';
import { SEPARATORS, splitCells, splitHeadings, type Separator } from './split.js';

export type Field<K extends string> = Heading<K> & { readonly index: number };

export interface Header<K extends string> {
  readonly line: Line;
  readonly separator: Separator;
  /** Every heading, known or not, up to the last that is not blank. */
  readonly cells: readonly string[];
  readonly fields: ReadonlyMap<K | TimeKey, Field<K>>;
  /** A second heading for a column that already has one. */
  readonly twin?: Field<K>;
}

/** So many rows of numbers with no header above them end the search, which a live stream would never do. */
const HEADLESS_ROWS = 12;

const startsAsNumber = (cell: string | undefined): boolean => /^[+−\p{Pd}]?[.,]?\p{Nd}/u.test(cell ?? '');

const isMostlyNumbers = (text: string): boolean => {
  const words = text.split(/[\s,;|"]+/).filter(Boolean);
  return words.length > 1 && 2 * words.filter(startsAsNumber).length > words.length;
};

/** Looks through the lines above a table's data. The header is the last of them that names the columns needed. */
export class HeaderSearch<K extends string> {
  private readonly match: (text: string) => Heading<K> | undefined;
  private header?: Header<K>;
  private isHeaderComment = false;
  private nearest?: Header<K>;
  private stray?: Line;
  private lines = 0;
  private headlessRows = 0;

  constructor(private readonly layout: Layout<K>) {
    this.match = headingMatcher(layout);
  }

  /** Gives the header once `line` is the first row of data. */
  push(line: Line, isComment: boolean): Header<K> | undefined {
    if (this.header && !isComment && this.isData(this.header, line)) return this.accept(this.header);
    if (++this.lines > limits.linesAboveTable) this.giveUp();
    const candidate = this.asHeader(line);
    if (this.lacks(candidate) === undefined) this.consider(candidate, isComment);
    else if (this.header) this.readBelowHeader(this.header, line, isComment);
    else {
      if (candidate.fields.size > (this.nearest?.fields.size ?? 0)) this.nearest = candidate;
      this.headlessRows = !isComment && isMostlyNumbers(line.text) ? this.headlessRows + 1 : 0;
      if (this.headlessRows === HEADLESS_ROWS) this.giveUp();
    }
    return undefined;
  }

  /** Says why no data were found. */
  giveUp(): never {
    const { header, nearest, layout } = this;
    if (header) {
      this.accept(header);
      return refuse('there are no rows of data below the header.', header.line.number);
    }
    const remedy = `A header such as "${layout.example}" must stand above the data.`;
    if (nearest)
      refuse(
        `the header lacks ${this.lacks(nearest)}.${this.suggestion(nearest)} ${remedy}`,
        nearest.line.number,
      );
    if (this.lines > limits.linesAboveTable)
      refuseSize(`there is no header within the limit of ${limits.linesAboveTable} lines. ${remedy}`);
    return refuse(`no line names the columns. ${remedy}`);
  }

  private lacks({ fields }: Header<K>): string | undefined {
    return this.layout.lacks((key) => fields.has(key));
  }

  private suggestion({ cells, fields }: Header<K>): string {
    const columns = Object.entries(this.layout.columns) as [K, Column][];
    const absent = columns.filter(([key]) => !fields.has(key)).map(([, column]) => column);
    return spellingHint(
      cells.slice(0, limits.columns).filter((text) => text && !this.match(text)),
      absent,
    );
  }

  private consider(candidate: Header<K>, isComment: boolean): void {
    if (isComment && this.header && !this.isHeaderComment) return;
    [this.header, this.isHeaderComment, this.stray] = [candidate, isComment, undefined];
  }

  private asHeader(line: Line): Header<K> {
    return SEPARATORS.map((separator) => this.splitAt(separator, line)).reduce((best, next) =>
      next.fields.size > best.fields.size ? next : best,
    );
  }

  private splitAt(separator: Separator, line: Line): Header<K> {
    const all = splitHeadings(line.text, separator);
    const cells = all.slice(0, all.findLastIndex(Boolean) + 1);
    const fields = new Map<K | TimeKey, Field<K>>();
    let twin: Field<K> | undefined;
    for (const [index, cell] of cells.slice(0, limits.columns).entries()) {
      const heading = this.match(cell);
      if (!heading) continue;
      const rivalRank = fields.get(heading.key)?.rank ?? Infinity;
      if (heading.rank < rivalRank) fields.set(heading.key, { ...heading, index });
      else if (heading.rank === rivalRank) twin = { ...heading, index };
    }
    return { line, separator, cells, fields, twin };
  }

  private isData({ separator, fields, cells: headings }: Header<K>, { text }: Line): boolean {
    const cells = splitCells(text, separator);
    const numbers = [...fields.values()].filter(({ index }) => startsAsNumber(cells[index]));
    const isAligned = separator !== ' ' || cells.length === headings.length;
    return numbers.length > (isAligned ? 0 : 1) || isMostlyNumbers(text);
  }

  /** Between the header and the data there may be a row of units. */
  private readBelowHeader(header: Header<K>, line: Line, isComment: boolean): void {
    const cells = splitCells(line.text, header.separator);
    const stated = [...header.fields.values()]
      .map((field) => ({
        ...field,
        text: `${field.text} ${cells[field.index]}`,
        unit: unitOf(cells[field.index] ?? ''),
      }))
      .filter(({ unit }) => unit !== '');
    const isAligned = header.separator !== ' ' || cells.length === header.cells.length;
    if (isAligned && stated.some(({ column, unit }) => column.units.has(unit)))
      this.header = {
        ...header,
        fields: new Map([...header.fields, ...stated.map((field) => [field.key, field] as const)]),
      };
    else if (!isComment) this.stray ??= line;
  }

  private accept(header: Header<K>): Header<K> {
    const { twin, fields, cells, line } = header;
    if (cells.length > limits.columns)
      refuseSize(`the table has more than the limit of ${limits.columns} columns.`, line.number);
    const first = twin && fields.get(twin.key);
    if (twin && first?.rank === twin.rank)
      refuse(
        `the columns ${quoted(first.text)} and ${quoted(twin.text)} mean the same. Remove or rename one.`,
        line.number,
      );
    if (this.stray)
      refuse(
        `${quoted(this.stray.text)} is neither data nor units. Remove it, or start it with #.`,
        this.stray.number,
      );
    return header;
  }
}
