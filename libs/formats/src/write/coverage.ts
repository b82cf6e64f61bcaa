import { MECHANISMS } from 'ductwave/propagation';
import { writeCsv } from './csv.js';

type Values = ArrayLike<number>;

/** Values over a grid, at index `range * heights + height`. NaN marks a point under the ground. */
export interface CoverageGrid {
  readonly rangesM: readonly number[];
  readonly heightsM: readonly number[];
  readonly lossDb: Values;
  readonly propagationFactorDb: Values;
  readonly totalLossDb?: Values;
  readonly troposcatterLossDb?: Values;
  readonly gasLossDb?: Values;
  /** Its place in `MECHANISMS`. */
  readonly mechanism?: Values;
  readonly powerDbm?: Values;
  readonly marginDb?: Values;
}

const NPY_MAGIC_AND_VERSION = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0];
const NPY_PREFIX_BYTES = NPY_MAGIC_AND_VERSION.length + 2;
const NPY_ALIGNMENT = 64;

/** Programs may read the columns by their places, so new ones go at the end. */
const mapsOf = (grid: CoverageGrid): [name: string, map: Values][] =>
  Object.entries({
    loss_db: grid.lossDb,
    propagation_factor_db: grid.propagationFactorDb,
    total_loss_db: grid.totalLossDb,
    troposcatter_loss_db: grid.troposcatterLossDb,
    gas_loss_db: grid.gasLossDb,
    mechanism: grid.mechanism,
    received_power_dbm: grid.powerDbm,
    margin_db: grid.marginDb,
  }).filter((entry): entry is [string, Values] => entry[1] !== undefined);

const columnsOf = (grid: CoverageGrid): string[] => [
  'range_m',
  'height_m',
  ...mapsOf(grid).map(([name]) => name),
];

function rowsAtRange(grid: CoverageGrid, range: number): number[][] {
  const [{ rangesM, heightsM }, maps] = [grid, mapsOf(grid)];
  return heightsM.map((heightM, height) => [
    rangesM[range],
    heightM,
    ...maps.map(([, map]) => map[range * heightsM.length + height]),
  ]);
}

/** A coverage map as CSV, with one row for each point of the grid. */
export function writeCoverage(grid: CoverageGrid): string {
  const columns = columnsOf(grid);
  const worded = (row: readonly number[]): (number | string)[] =>
    row.map((value, i) => (columns[i] === 'mechanism' ? MECHANISMS[value] : value));
  const blocks = grid.rangesM.map((_, range) =>
    writeCsv(columns, rowsAtRange(grid, range).map(worded), { header: false }),
  );
  return writeCsv(columns, []) + blocks.join('');
}

function npyHeader(grid: CoverageGrid): Uint8Array {
  const { rangesM, heightsM } = grid;
  const fields = columnsOf(grid)
    .map((name) => `('${name}', '<f8')`)
    .join(', ');
  const text = `{'descr': [${fields}], 'fortran_order': False, 'shape': (${rangesM.length}, ${heightsM.length}), }`;
  const length =
    Math.ceil((NPY_PREFIX_BYTES + text.length + 1) / NPY_ALIGNMENT) * NPY_ALIGNMENT - NPY_PREFIX_BYTES;
  const padded = new TextEncoder().encode(`${text.padEnd(length - 1)}\n`);
  return Uint8Array.of(...NPY_MAGIC_AND_VERSION, length & 0xff, length >> 8, ...padded);
}

/** A NumPy array of shape (ranges, heights), whose fields are the columns of the CSV. */
export function writeCoverageNpy(grid: CoverageGrid): Uint8Array {
  const header = npyHeader(grid);
  const values = grid.rangesM.length * grid.heightsM.length * columnsOf(grid).length;
  const bytes = new Uint8Array(header.length + values * Float64Array.BYTES_PER_ELEMENT);
  bytes.set(header);
  const view = new DataView(bytes.buffer);
  let offset = header.length;
  for (const range of grid.rangesM.keys())
    for (const value of rowsAtRange(grid, range).flat()) {
      view.setFloat64(offset, value, true);
      offset += Float64Array.BYTES_PER_ELEMENT;
    }
  return bytes;
}
