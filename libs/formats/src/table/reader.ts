import { checkLineLength, linesOf, type Line } from '../text/lines.js';
import { counted, refuse } from '../text/refusal.js';
import { HeaderSearch, type Header } from './header.js';
import type { Layout } from './layout.js';
import { Notation } from './notation.js';
import { Row } from './row.js';
import { COMMENT_MARK, endsInsideQuotes, HEADER_END, splitCells } from './split.js';

/** Nothing but separators, or a rule drawn across the table, or the end-of-file mark of DOS. */
const EMPTY = /^[\s,;|"=_:+\cZ-]*$/;
const TRAILING_COMMENT = /[ \t]#(?: .*)?$/;
const LOGGER_TITLE = /^"?TOA5\b/;
const MAX_LINES_IN_CELL = 100;

/** Turns lines into rows one at a time, so that files and live streams are read alike. */
export class TableReader<K extends string> {
  private readonly search: HeaderSearch<K>;
  private header?: Header<K>;
  /** The header as each part of a row sees it. */
  private views: readonly Header<K>[] = [];
  private readonly above: Line[] = [];
  /** The header and the lines between it and the data. */
  private repeated = new Set<string>();
  private unclosed?: Line;

  constructor(
    private readonly layout: Layout<K>,
    private readonly notation = new Notation(),
  ) {
    this.search = new HeaderSearch(layout);
  }

  /** A line of a wide table gives several rows. */
  push(next: Line): Row<K>[] {
    if (!this.header && next.text.includes(HEADER_END))
      return next.text.split(HEADER_END).flatMap((text) => this.push({ ...next, text }));
    const line = this.whole(next);
    if (!line || EMPTY.test(line.text) || LOGGER_TITLE.test(line.text)) return [];
    if (COMMENT_MARK.test(line.text)) {
      if (!this.header) this.search.push({ ...line, text: line.text.replace(COMMENT_MARK, '') }, true);
      return [];
    }
    const bare = line.text.includes('"') ? line : { ...line, text: line.text.replace(TRAILING_COMMENT, '') };
    if (!this.header) this.seekHeader(bare);
    // Logs that were joined end to end repeat their header.
    return !this.header || this.repeated.has(bare.text.trim()) ? [] : this.rowsIn(this.header, bare);
  }

  finish(): void {
    if (this.unclosed) this.refuseUnclosed(this.unclosed);
    if (!this.header) this.search.giveUp();
  }

  /** Joins the lines of a quoted cell. */
  private whole(next: Line): Line | undefined {
    const { unclosed } = this;
    const line = unclosed ? { ...unclosed, text: `${unclosed.text} ${next.text}` } : next;
    this.unclosed = endsInsideQuotes(line.text) && !COMMENT_MARK.test(line.text) ? line : undefined;
    if (!this.unclosed) return line;
    if (next.number - line.number > MAX_LINES_IN_CELL) this.refuseUnclosed(line);
    checkLineLength(line.text.length, line.number);
    return undefined;
  }

  private refuseUnclosed({ number }: Line): never {
    return refuse('a quotation mark is opened and not closed.', number);
  }

  private seekHeader(line: Line): void {
    const header = this.search.push(line, false);
    if (!header) return void this.above.push(line);
    this.header = header;
    this.views = header.parts.map((part) => ({ ...header, ...part }));
    const below = this.above.filter(({ number }) => number > header.line.number);
    this.repeated = new Set([header.line, ...below].map(({ text }) => text.trim()));
    this.notation.separator = header.separator;
    for (const { text } of header.fields.values()) this.notation.learnHeading(text);
  }

  private rowsIn(header: Header<K>, { text, number }: Line): Row<K>[] {
    const cells = splitCells(text, header.separator, header.fields.has('date') && header.fields.has('time'));
    this.checkWidth(header, cells, number);
    for (const { fields } of this.views)
      for (const { key, index } of fields.values()) {
        const cell = cells[index] ?? '';
        this.notation.learnMark(cell);
        if (key === 'time' || key === 'date') this.notation.learnOrder(cell);
      }
    return this.views.map((view) => new Row(view, this.notation, cells, number));
  }

  private checkWidth(
    { cells: headings, separator, fields, isWide }: Header<K>,
    cells: string[],
    line: number,
  ): void {
    if (cells.length === headings.length) return;
    const width = cells.findLastIndex(Boolean) + 1;
    const mismatch = `the row has ${counted(width, 'cell')} and the header ${headings.length}.`;
    if (width > headings.length)
      refuse(
        separator === ','
          ? `${mismatch} If its numbers hold commas, separate the cells by semicolons.`
          : mismatch,
        line,
      );
    if (separator !== ' ') return;
    const omissible = (this.layout.omissible ?? []).map((key) => fields.get(key)?.index ?? Infinity);
    if (isWide || width !== Math.min(...omissible))
      refuse(`${mismatch} Write NaN for a missing value.`, line);
  }
}

function* scan<K extends string>(text: string, layout: Layout<K>, notation: Notation): Generator<Row<K>> {
  const reader = new TableReader(layout, notation);
  for (const line of linesOf(text)) for (const row of reader.push(line)) yield row;
  reader.finish();
}

/** The rows of a whole table: at least one. A first pass lets a late row settle how an early one is read. */
export function rowsOf<K extends string>(text: string, layout: Layout<K>): Iterable<Row<K>> {
  const notation = new Notation();
  const firstPass = scan(text, layout, notation);
  while (!firstPass.next().done);
  return { [Symbol.iterator]: () => scan(text, layout, notation) };
}
