// Small dense vectors and matrices as plain arrays, which are cheap to make and survive JSON unchanged.

export type Vector = readonly number[];
/** A list of rows. */
export type Matrix = readonly Vector[];

export const zeros = (length: number): number[] => new Array<number>(length).fill(0);

export const zeroMatrix = (rows: number, columns: number): number[][] =>
  zeros(rows).map(() => zeros(columns));

export const diagonalMatrix = (diagonal: Vector): number[][] =>
  diagonal.map((entry, i) => zeros(diagonal.length).fill(entry, i, i + 1));

/** Over the first `length` entries. */
export function dot(a: Vector, b: Vector, length: number = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (a: Vector): number => Math.sqrt(dot(a, a));

export const scale = (a: Vector, factor: number): number[] => a.map((entry) => entry * factor);

/** a + factor · b */
export function addScaled(a: Vector, b: Vector, factor: number): number[] {
  const sum = a.slice();
  for (let i = 0; i < sum.length; i++) sum[i] += factor * b[i];
  return sum;
}

export const subtract = (a: Vector, b: Vector): number[] => addScaled(a, b, -1);

export const scaleMatrix = (a: Matrix, factor: number): number[][] => a.map((row) => scale(row, factor));

/** A + factor · B */
export const addScaledMatrix = (a: Matrix, b: Matrix, factor: number): number[][] =>
  a.map((row, i) => addScaled(row, b[i], factor));

export const transpose = (a: Matrix): number[][] => (a[0] ?? []).map((_, j) => a.map((row) => row[j]));

/** A v */
export const apply = (a: Matrix, v: Vector): number[] => a.map((row) => dot(row, v));

/** Aᵀ v. A matrix without rows needs its number of columns given. */
export function applyTransposed(a: Matrix, v: Vector, columns: number = a[0]?.length ?? 0): number[] {
  const product = zeros(columns);
  for (let i = 0; i < a.length; i++) {
    const row = a[i];
    const weight = v[i];
    if (weight !== 0) for (let j = 0; j < columns; j++) product[j] += weight * row[j];
  }
  return product;
}

/** A B */
export const multiply = (a: Matrix, b: Matrix): number[][] => a.map((row) => applyTransposed(b, row));

/** The symmetric matrix whose lower triangle is `entry(row, column)`. */
export function symmetricMatrix(size: number, entry: (row: number, column: number) => number): number[][] {
  const matrix = zeroMatrix(size, size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  return matrix;
}

/** AᵀA. A matrix without rows needs its number of columns given. */
export function gram(a: Matrix, columns: number = a[0]?.length ?? 0): number[][] {
  const product = zeroMatrix(columns, columns);
  for (const row of a) {
    for (let i = 0; i < columns; i++) {
      const target = product[i];
      const weight = row[i];
      if (weight !== 0) for (let j = 0; j <= i; j++) target[j] += weight * row[j];
    }
  }
  for (let i = 0; i < columns; i++) for (let j = 0; j < i; j++) product[j][i] = product[i][j];
  return product;
}
