import Table from 'cli-table3';
import { printable } from './terminal.js';

export interface Column<Row> {
  readonly title: string;
  readonly cell: (row: Row) => string;
  /** Right by default, for numbers. */
  readonly align?: 'left';
  /** The least width, for a table that is printed before all of its rows are known. */
  readonly width?: number;
}

const GAP = '  ';
const EDGES = ['top', 'bottom'].flatMap((side) => [side, `${side}-left`, `${side}-mid`, `${side}-right`]);
const RULES = ['left', 'left-mid', 'mid', 'mid-mid', 'right', 'right-mid'];
const NO_BORDERS = { ...Object.fromEntries([...EDGES, ...RULES].map((name) => [name, ''])), middle: GAP };

/** A number to `digits` decimals, or a dash where there is none. */
export const fixed = (value: number | undefined, digits: number): string =>
  value === undefined || Number.isNaN(value) ? '-' : value.toFixed(digits);

/** A number to at most `digits` significant digits, with no trailing zeros. */
export const rounded = (value: number, digits = 6): string => String(Number(value.toPrecision(digits)));

/** A whole table, ending in a line break. */
export function renderTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string {
  const table = new Table({
    head: columns.map(({ title }) => title),
    colAligns: columns.map(({ align }) => align ?? 'right'),
    chars: NO_BORDERS,
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  for (const row of rows) table.push(columns.map(({ cell }) => printable(cell(row))));
  return `${table.toString().replace(/ +$/gm, '')}\n`;
}

/** A table that is printed as its rows come: the first call's text starts with the titles. */
export function growingTable<Row>(columns: readonly Column<Row>[]): (rows: readonly Row[]) => string {
  const line = (textOf: (column: Column<Row>) => string): string => {
    const cells = columns.map((column) => {
      const width = Math.max(column.width ?? 0, column.title.length);
      return column.align === 'left' ? textOf(column).padEnd(width) : textOf(column).padStart(width);
    });
    return `${cells.join(GAP).trimEnd()}\n`;
  };
  let heading = line(({ title }) => title);
  return (rows) => {
    const text = heading + rows.map((row) => line(({ cell }) => cell(row))).join('');
    heading = '';
    return text;
  };
}
