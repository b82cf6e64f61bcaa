// Dense algebra with no checks and no rules. Every inner loop is a dot product, which is quick for plain numbers.
import { real } from '../real.js';
import type { Scalar } from '../scalar.js';

type Entries<A> = { [at: number]: A; readonly length: number };

/** Row after row. */
export interface Dense<A> {
  readonly rows: number;
  readonly columns: number;
  readonly entries: Entries<A>;
}

const isPlain = (S: unknown): boolean => S === real;

export const zeros = <A>(S: Scalar<A>, rows: number, columns: number): Dense<A> => ({
  rows,
  columns,
  entries: (isPlain(S)
    ? new Float64Array(rows * columns)
    : new Array(rows * columns).fill(S.zero)) as Entries<A>,
});

/** Four sums run side by side, since each addition must wait for the one before. */
function plainDot(a: Float64Array, i: number, b: Float64Array, j: number, count: number): number {
  const end = i + count;
  let p = 0;
  let q = 0;
  let r = 0;
  let s = 0;
  for (; i + 3 < end; i += 4, j += 4) {
    p += a[i] * b[j];
    q += a[i + 1] * b[j + 1];
    r += a[i + 2] * b[j + 2];
    s += a[i + 3] * b[j + 3];
  }
  while (i < end) p += a[i++] * b[j++];
  return p + q + (r + s);
}

/** Of row i of a and row j of b, over the columns from `first` up to `end`. */
function dotOf<A>(S: Scalar<A>, a: Dense<A>, i: number, b: Dense<A>, j: number, end: number, first = 0): A {
  if (isPlain(S))
    return plainDot(
      a.entries as unknown as Float64Array,
      i * a.columns + first,
      b.entries as unknown as Float64Array,
      j * b.columns + first,
      end - first,
    ) as A;
  let total = S.zero;
  for (let k = first; k < end; k++)
    total = S.add(total, S.mul(a.entries[i * a.columns + k], b.entries[j * b.columns + k]));
  return total;
}

function transposed<A>(S: Scalar<A>, { rows, columns, entries }: Dense<A>): Dense<A> {
  const result = zeros(S, columns, rows);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) result.entries[j * rows + i] = entries[i * columns + j];
  return result;
}

/** How many zeros each row starts with. */
function leadingZeros<A>({ rows, columns, entries }: Dense<A>): number[] {
  return Array.from({ length: rows }, (_, i) => {
    let count = 0;
    while (count < columns && entries[i * columns + count] === 0) count++;
    return count;
  });
}

const isFinitePlain = <A>({ entries }: Dense<A>): boolean =>
  entries instanceof Float64Array && entries.every(Number.isFinite);

export function multiplied<A>(S: Scalar<A>, a: Dense<A>, b: Dense<A>): Dense<A> {
  const [result, columns] = [zeros(S, a.rows, b.columns), transposed(S, b)];
  // Triangles are common in derivatives. Their zeros can be skipped unless one might meet a NaN.
  const canSkip = isFinitePlain(a) && isFinitePlain(b);
  const [inRows, inColumns] = [a, columns].map(leadingZeros);
  for (let i = 0; i < a.rows; i++)
    for (let j = 0; j < b.columns; j++)
      result.entries[i * b.columns + j] = dotOf(
        S,
        a,
        i,
        columns,
        j,
        b.rows,
        canSkip ? Math.max(inRows[i], inColumns[j]) : 0,
      );
  return result;
}

/** Reads the lower triangle only. */
export function choleskyFactor<A>(S: Scalar<A>, { rows, entries }: Dense<A>): Dense<A> {
  const lower = zeros(S, rows, rows);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j <= i; j++) {
      const left = S.sub(entries[i * rows + j], dotOf(S, lower, i, lower, j, j));
      lower.entries[i * rows + j] = i === j ? S.sqrt(left) : S.div(left, lower.entries[j * rows + j]);
    }
  return lower;
}

/** L⁻¹B, reading the lower triangle only. */
export function substituted<A>(S: Scalar<A>, lower: Dense<A>, b: Dense<A>): Dense<A> {
  const [x, { rows }] = [transposed(S, b), b];
  for (let j = 0; j < b.columns; j++)
    for (let i = 0; i < rows; i++)
      x.entries[j * rows + i] = S.div(
        S.sub(x.entries[j * rows + i], dotOf(S, lower, i, x, j, i)),
        lower.entries[i * rows + i],
      );
  return transposed(S, x);
}

function reordered<A>(
  S: Scalar<A>,
  { rows, columns, entries }: Dense<A>,
  placeOf: (i: number, j: number) => number,
): Dense<A> {
  const result = zeros(S, rows, columns);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) result.entries[i * columns + j] = entries[placeOf(i, j)];
  return result;
}

/** Rows and columns in reverse order, which makes an upper triangle a lower one. */
const turned = <A>(S: Scalar<A>, a: Dense<A>): Dense<A> =>
  reordered(S, a, (i, j) => a.entries.length - 1 - i * a.columns - j);

/** The rows of A in the given order are L·U, where L has ones on its diagonal. */
function luFactors<A>(
  S: Scalar<A>,
  { rows, entries }: Dense<A>,
): { order: number[]; lower: Dense<A>; upper: Dense<A> } {
  const order = Array.from({ length: rows }, (_, i) => i);
  const [lower, upperColumns] = [zeros(S, rows, rows), zeros(S, rows, rows)];
  const left = lower.entries;
  for (let j = 0; j < rows; j++) {
    let [pivot, largest] = [j, 0];
    for (let i = 0; i < rows; i++) {
      const entry = S.sub(entries[order[i] * rows + j], dotOf(S, lower, i, upperColumns, j, Math.min(i, j)));
      if (i < j) upperColumns.entries[j * rows + i] = entry;
      else left[i * rows + j] = entry;
      const size = i < j ? 0 : S.primal(S.abs(entry));
      if (size > largest) [pivot, largest] = [i, size];
    }
    [order[j], order[pivot]] = [order[pivot], order[j]];
    for (let k = 0; k <= j; k++)
      [left[j * rows + k], left[pivot * rows + k]] = [left[pivot * rows + k], left[j * rows + k]];
    const diagonal = (upperColumns.entries[j * rows + j] = left[j * rows + j]);
    for (let i = j; i < rows; i++)
      left[i * rows + j] = i === j ? S.one : S.strongDiv(left[i * rows + j], diagonal);
  }
  return { order, lower, upper: transposed(S, upperColumns) };
}

export function solved<A>(S: Scalar<A>, a: Dense<A>, b: Dense<A>): Dense<A> {
  const { order, lower, upper } = luFactors(S, a);
  const eliminated = substituted(
    S,
    lower,
    reordered(S, b, (i, j) => order[i] * b.columns + j),
  );
  return turned(S, substituted(S, turned(S, upper), turned(S, eliminated)));
}

export function logOfPivots<A>(S: Scalar<A>, a: Dense<A>): Dense<A> {
  const [{ upper }, total] = [luFactors(S, a), zeros(S, 1, 1)];
  for (let i = 0; i < a.rows; i++)
    total.entries[0] = S.add(total.entries[0], S.log(S.abs(upper.entries[i * a.rows + i])));
  return total;
}
