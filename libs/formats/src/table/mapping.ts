// The user's own word on what a table's columns hold. The header is rewritten, so that every reader obeys it alike.
import { limits } from '../limits.js';
import { decode } from '../text/decode.js';
import { linesOf, type Line } from '../text/lines.js';
import { attempt, quoted, refuse } from '../text/refusal.js';
import type { Input, Parsed } from '../types.js';
import { IGNORE, MAPPED } from './layout.js';
import {
  COMMENT_MARK,
  HEADER_END,
  isMostlyNumbers,
  SEPARATORS,
  splitCells,
  splitHeadings,
  type Separator,
} from './split.js';

/** From a heading in the file, or a column's number from 1, to a heading of ours or `ignore`. */
export type ColumnMap = Readonly<Record<string, string>>;

const plain = (heading: string): string => heading.normalize('NFKC').trim().toLowerCase();

const joined = (cells: readonly string[], separator: Separator): string =>
  cells.map((cell) => `"${cell.replaceAll('"', '')}"`).join(separator);

/** Takes a table's lines in turn, and gives them with the header that a map asks for. */
export class Mapper {
  private readonly names: readonly string[];
  private readonly isByNumber: boolean;
  private header?: { readonly written?: string; readonly meant: string };
  private isInData: boolean;
  private nearest?: { readonly line: number; readonly absent: readonly string[] };

  constructor(private readonly columns: ColumnMap) {
    this.names = Object.keys(columns);
    this.isByNumber = this.names.every((name) => /^[1-9]\d{0,2}$/.test(name));
    this.isInData = this.names.length === 0;
  }

  /** The lines above the header come back empty, so that none of them is taken for it. */
  push(line: Line): Line {
    // Logs that were joined end to end repeat their header.
    if (line.text === this.header?.written) return { ...line, text: this.header.meant };
    if (this.isInData) return line;
    if (line.number > limits.linesAboveTable) this.finish();
    const isRow = isMostlyNumbers(line.text) && !COMMENT_MARK.test(line.text);
    const header = this.isByNumber ? (isRow ? this.numbered(line) : undefined) : this.renamed(line);
    this.header = header ?? this.header;
    this.isInData = isRow && this.header !== undefined;
    return { ...line, text: header?.meant ?? (this.header ? line.text : '') };
  }

  finish(): void {
    if (this.header || this.isInData) return;
    const absent = this.nearest?.absent ?? this.names;
    refuse(
      this.isByNumber
        ? `no row of numbers has a column ${this.names.at(-1)} to map. Count the columns from 1.`
        : `no column is headed ${absent.map(quoted).join(' or ')}. Map each by its whole heading in the file, or all by number.`,
      this.nearest?.line,
    );
  }

  private headingFor(name: string): string {
    return MAPPED + (this.columns[name] ?? IGNORE);
  }

  private renamed({ text, number }: Line): Mapper['header'] {
    const bare = text.replace(COMMENT_MARK, '');
    for (const separator of SEPARATORS) {
      const cells = splitHeadings(bare, separator);
      // Case counts only where it tells two columns apart, as in "t" and "T".
      const names = cells.map((cell) =>
        this.names.find((name) => (cells.includes(name) ? name === cell : plain(name) === plain(cell))),
      );
      const absent = this.names.filter((name) => !names.includes(name));
      if (absent.length < (this.nearest?.absent ?? this.names).length && absent.length > 0)
        this.nearest = { line: number, absent };
      if (absent.length > 0 || cells.length < 2) continue;
      const meant = names.map((name, i) => (name === undefined ? cells[i] : this.headingFor(name)));
      return { written: text, meant: (bare === text ? '' : '# ') + joined(meant, separator) };
    }
    return undefined;
  }

  private numbered({ text }: Line): Mapper['header'] {
    const width = Math.max(2, ...this.names.map(Number));
    const isClockApart = ['date', 'time'].every((name) =>
      Object.values(this.columns).some((to) => to.startsWith(name)),
    );
    for (const separator of SEPARATORS) {
      const headings = splitCells(text, separator, isClockApart).map((_, i) =>
        this.headingFor(String(i + 1)),
      );
      if (headings.length >= width) return { meant: joined(headings, separator) + HEADER_END + text };
    }
    return undefined;
  }
}

/** The table's text under the headings that `columns` gives it. Its lines keep their numbers. */
export function mappedText(input: Input, columns: ColumnMap): string {
  const [mapper, text] = [new Mapper(columns), decode(input)];
  if (Object.keys(columns).length === 0) return text;
  const lines = Array.from(linesOf(text), (line) => mapper.push(line).text);
  mapper.finish();
  return lines.join('\n') + (/[\r\n]$/.test(text) ? '\n' : '');
}

/** Renames a table's columns, and gives an input for any reader of tables. With no map, any file passes as it is. */
export const mapColumns = (input: Input, columns?: ColumnMap): Parsed<Input> =>
  attempt(input.name, () => (columns ? { ...input, content: mappedText(input, columns) } : input));
