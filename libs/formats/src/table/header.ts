import { limits } from '../limits.js';
import type { Line } from '../text/lines.js';
import { quoted, refuse, refuseSize } from '../text/refusal.js';
import { spellingHint } from './hint.js';
import { partsOf, type Field, type Part } from './fields.js';
import { headingMatcher, IGNORE, MAPPED, unitOf, type Column, type Heading, type Layout } from './layout.js';
import {
  isMostlyNumbers,
  SEPARATORS,
  splitCells,
  splitHeadings,
  startsAsNumber,
  type Separator,
} from './split.js';

/** Its own `fields` are those of its first part. */
export interface Header<K extends string> extends Part<K> {
  readonly line: Line;
  readonly separator: Separator;
  /** Every heading, known or not, up to the last that is not blank. */
  readonly cells: readonly string[];
  readonly parts: readonly Part<K>[];
  readonly isWide: boolean;
}

/** So many rows of numbers with no header above them end the search, which a live stream would never do. */
const HEADLESS_ROWS = 12;

/** Under its units, a Campbell logger's TOA5 file says how each column was summed up. */
const SUMMARY = /^(?:|smp|avg|max|min|tot|std|med|wvc|tm[xn]|sm[xn]|hst|cov)$/i;
const MAP_IT =
  'To leave the file as it is, map its columns with --column or under "columns" in the scenario.';

/** A row of units adds to a heading, but does not overrule it. */
function withUnit<K extends string>(field: Field<K>, cell: string | undefined, line: number): Field<K> {
  const unit = unitOf(cell ?? '');
  const [byHeading, byRow] = [field.unit && field.column.units.get(field.unit), field.column.units.get(unit)];
  if (unit === '' || (byHeading && !byRow)) return field;
  if (byHeading && byHeading !== byRow)
    refuse(
      `the column ${quoted(field.text)} has another unit here, ${quoted(cell ?? '')}. Correct one of the two.`,
      line,
    );
  return { ...field, text: `${field.text} ${cell}`, unit };
}

/** Looks through the lines above a table's data. The header is the last of them that names the columns needed. */
export class HeaderSearch<K extends string> {
  private readonly match: (text: string) => Heading<K> | undefined;
  private header?: Header<K>;
  private isHeaderComment = false;
  private nearest?: Header<K>;
  private stray?: Line;
  private isMapped = false;
  private lines = 0;
  private headlessRows = 0;

  constructor(private readonly layout: Layout<K>) {
    this.match = headingMatcher(layout);
  }

  /** Gives the header once `line` is the first row of data. */
  push(line: Line, isComment: boolean): Header<K> | undefined {
    if (this.header && !isComment && this.isData(this.header, line)) return this.accept(this.header);
    if (++this.lines > limits.linesAboveTable) this.giveUp();
    this.isMapped ||= line.text.includes(MAPPED);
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
    const remedy = `A header such as "${layout.example}" must stand above the data. ${MAP_IT}`;
    if (nearest)
      refuse(
        `the header lacks ${this.lacks(nearest)}.${this.suggestion(nearest)} ${remedy}`,
        nearest.line.number,
      );
    if (this.lines > limits.linesAboveTable)
      refuseSize(`there is no header within the limit of ${limits.linesAboveTable} lines. ${remedy}`);
    return refuse(`no line names the columns. ${remedy}`);
  }

  private lacks({ parts, isWide }: Header<K>): string | undefined {
    const { lacks } = (isWide && this.layout.wide) || this.layout;
    return parts.map(({ fields }) => lacks((key) => fields.has(key))).find(Boolean);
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
    const { parts, isWide } = partsOf(cells.slice(0, limits.columns), this.layout, this.match);
    return { line, separator, cells, parts, isWide, ...parts[0] };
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
    const isAligned = header.separator !== ' ' || cells.length === header.cells.length;
    const statesUnit = ({ column, index }: Field<K>): boolean => {
      const unit = unitOf(cells[index] ?? '');
      return unit !== '' && column.units.has(unit);
    };
    if (cells.every((cell) => SUMMARY.test(cell))) return;
    if (isAligned && header.parts.some(({ fields }) => [...fields.values()].some(statesUnit))) {
      const parts = header.parts.map(({ fields, twin }) => ({
        twin,
        fields: new Map(
          [...fields].map(([key, field]) => [key, withUnit(field, cells[field.index], line.number)]),
        ),
      }));
      this.header = { ...header, parts, ...parts[0] };
    } else if (!isComment) this.stray ??= line;
  }

  private checkMapping({ cells, parts, line }: Header<K>): void {
    if (this.isMapped && !line.text.includes(MAPPED))
      refuse('this header lacks a column that is mapped. Map each by its whole heading.', line.number);
    const used = new Set(parts.flatMap(({ fields }) => [...fields.values()].map(({ index }) => index)));
    const unused = cells.find(
      (cell, i) => cell.startsWith(MAPPED) && cell !== MAPPED + IGNORE && !used.has(i) && !this.match(cell),
    );
    if (unused && this.layout.isExhaustive)
      refuse(
        `a column is mapped to ${quoted(unused.slice(1))}, which is no heading of this kind of table. Map it to one such as in "${this.layout.example}", or to "${IGNORE}".`,
        line.number,
      );
  }

  private accept(header: Header<K>): Header<K> {
    const { parts, cells, line } = header;
    if (cells.length > limits.columns)
      refuseSize(`the table has more than the limit of ${limits.columns} columns.`, line.number);
    this.checkMapping(header);
    for (const { twin, fields } of parts) {
      const first = twin && fields.get(twin.key);
      if (twin && first?.rank === twin.rank)
        refuse(
          `the columns ${quoted(first.text)} and ${quoted(twin.text)} mean the same. Remove one, or map it to "${IGNORE}".`,
          line.number,
        );
    }
    if (this.stray)
      refuse(
        `${quoted(this.stray.text)} is neither data nor units. Remove it, or start it with #.`,
        this.stray.number,
      );
    return header;
  }
}
