// Small dense vectors and matrices as plain arrays, which are cheap to make and survive JSON unchanged.

export type Vector = readonly number[];
/** A list of rows. */
export type Matrix = readonly Vector[];

/** Copied from an array that once held a fraction: engines store it as doubles, and need not convert it later. */
const BLANK = Array.from({ length: 4096 }, () => 0.5).fill(0);

export const zeros = (length: number): number[] =>
  length <= BLANK.length ? BLANK.slice(0, length) : new Array<number>(length).fill(0);

export const zeroMatrix = (rows: number, columns: number): number[][] =>
  Array.from({ length: rows }, () => zeros(columns));

export const diagonalMatrix = (diagonal: Vector): number[][] =>
  diagonal.map((entry, i) => zeros(diagonal.length).fill(entry, i, i + 1));

/** Over the first `length` entries. */
export function dot(a: Vector, b: Vector, length: number = a.length): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

export const norm = (a: Vector): number => Math.sqrt(dot(a, a));

export function scale(a: Vector, factor: number): number[] {
  const product = zeros(a.length);
  for (let i = 0; i < product.length; i++) product[i] = a[i] * factor;
  return product;
}

/** a + factor · b */
export function addScaled(a: Vector, b: Vector, factor: number): number[] {
  const sum = zeros(a.length);
  for (let i = 0; i < sum.length; i++) sum[i] = a[i] + factor * b[i];
  return sum;
}

export const subtract = (a: Vector, b: Vector): number[] => addScaled(a, b, -1);

export const scaleMatrix = (a: Matrix, factor: number): number[][] => a.map((row) => scale(row, factor));

/** A + factor · B */
export const addScaledMatrix = (a: Matrix, b: Matrix, factor: number): number[][] =>
  a.map((row, i) => addScaled(row, b[i], factor));

/** A matrix without rows needs its number of columns given. */
export function transpose(a: Matrix, columns: number = a[0]?.length ?? 0): number[][] {
  const flipped = zeroMatrix(columns, a.length);
  for (let i = 0; i < a.length; i++) for (let j = 0; j < columns; j++) flipped[j][i] = a[i][j];
  return flipped;
}

/** A v */
export function apply(a: Matrix, v: Vector): number[] {
  const product = zeros(a.length);
  for (let i = 0; i < a.length; i++) product[i] = dot(a[i], v);
  return product;
}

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

/** A B Aᵀ, for a symmetric B; exactly symmetric. */
export function congruence(a: Matrix, b: Matrix): number[][] {
  const halfway = multiply(a, b);
  return symmetricMatrix(a.length, (i, j) => dot(halfway[i], a[j]));
}
