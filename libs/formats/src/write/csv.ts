import Papa from 'papaparse';

/** Undefined, NaN and infinities are written as empty cells. */
type Cell = string | number | undefined;

export interface CsvOptions {
  /** False for rows that are added to a table already begun. */
  readonly header?: boolean;
}

const FORMULA_START = /^[=+\-@\t\r]/;

const finite = (cell: Cell): Cell => (typeof cell === 'number' && !Number.isFinite(cell) ? undefined : cell);

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function writeCsv(
  columns: readonly string[],
  rows: readonly (readonly Cell[])[],
  { header = true }: CsvOptions = {},
): string {
  const lines = [...(header ? [columns] : []), ...rows.map((row) => row.map(finite))];
  return lines.length === 0
    ? ''
    : `${Papa.unparse(lines, { newline: '\n', escapeFormulae: FORMULA_START })}\n`;
}
