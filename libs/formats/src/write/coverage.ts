import { writeCsv } from './csv.js';

/** Values over a grid, at index `range * heights + height`. NaN marks a point under the ground. */
export interface CoverageGrid {
  readonly rangesM: readonly number[];
  readonly heightsM: readonly number[];
  readonly lossDb: ArrayLike<number>;
  readonly propagationFactorDb: ArrayLike<number>;
}

const COLUMNS = ['range_m', 'height_m', 'loss_db', 'propagation_factor_db'];
const NPY_MAGIC_AND_VERSION = [0x93, ...new TextEncoder().encode('NUMPY'), 1, 0];
const NPY_PREFIX_BYTES = NPY_MAGIC_AND_VERSION.length + 2;
const NPY_ALIGNMENT = 64;

const rowsAtRange = (
  { rangesM, heightsM, lossDb, propagationFactorDb }: CoverageGrid,
  range: number,
): number[][] =>
  heightsM.map((heightM, height) => {
    const index = range * heightsM.length + height;
    return [rangesM[range], heightM, lossDb[index], propagationFactorDb[index]];
  });

/** One row for each point of the grid. */
export const writeCoverage = (grid: CoverageGrid): string =>
  writeCsv(COLUMNS, []) +
  grid.rangesM.map((_, range) => writeCsv(COLUMNS, rowsAtRange(grid, range), { header: false })).join('');

function npyHeader({ rangesM, heightsM }: CoverageGrid): Uint8Array {
  const fields = COLUMNS.map((name) => `('${name}', '<f8')`).join(', ');
  const text = `{'descr': [${fields}], 'fortran_order': False, 'shape': (${rangesM.length}, ${heightsM.length}), }`;
  const length =
    Math.ceil((NPY_PREFIX_BYTES + text.length + 1) / NPY_ALIGNMENT) * NPY_ALIGNMENT - NPY_PREFIX_BYTES;
  const padded = new TextEncoder().encode(`${text.padEnd(length - 1)}\n`);
  return Uint8Array.of(...NPY_MAGIC_AND_VERSION, length & 0xff, length >> 8, ...padded);
}

/** A NumPy array of shape (ranges, heights), whose fields are the columns of the CSV. */
export function writeCoverageNpy(grid: CoverageGrid): Uint8Array {
  const header = npyHeader(grid);
  const values = grid.rangesM.length * grid.heightsM.length * COLUMNS.length;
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
