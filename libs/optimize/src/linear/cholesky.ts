import { dot, gram, zeroMatrix, zeros, type Matrix, type Vector } from './dense.js';

/** The lower factor L of A = L Lᵀ, or undefined unless A is finite and positive definite. */
export function cholesky(a: Matrix): number[][] | undefined {
  const lower = zeroMatrix(a.length, a.length);
  for (let i = 0; i < a.length; i++) {
    const row = lower[i];
    for (let j = 0; j < i; j++) row[j] = (a[i][j] - dot(row, lower[j], j)) / lower[j][j];
    const pivot = a[i][i] - dot(row, row, i);
    if (!(pivot > 0 && pivot < Infinity)) return undefined;
    row[i] = Math.sqrt(pivot);
  }
  return lower;
}

/** L⁻¹ b */
export function solveLower(lower: Matrix, b: Vector): number[] {
  const x = zeros(b.length);
  for (let i = 0; i < x.length; i++) x[i] = (b[i] - dot(lower[i], x, i)) / lower[i][i];
  return x;
}

/** A⁻¹ b, from A's lower factor. */
export function solveCholesky(lower: Matrix, b: Vector): number[] {
  const x = solveLower(lower, b);
  for (let i = x.length - 1; i >= 0; i--) {
    const row = lower[i];
    const solved = (x[i] /= row[i]);
    for (let j = 0; j < i; j++) x[j] -= row[j] * solved;
  }
  return x;
}

/** A⁻¹, from A's lower factor; exactly symmetric. */
export function invertCholesky(lower: Matrix): number[][] {
  const inverse = zeroMatrix(lower.length, lower.length);
  for (let i = 0; i < lower.length; i++) {
    const row = inverse[i];
    row[i] = 1 / lower[i][i];
    for (let k = 0; k < i; k++) {
      const weight = lower[i][k] * row[i];
      const earlier = inverse[k];
      for (let j = 0; j <= k; j++) row[j] -= weight * earlier[j];
    }
  }
  return gram(inverse);
}

/** ln det A, from A's lower factor. */
export const logDeterminant = (lower: Matrix): number =>
  2 * lower.reduce((sum, row, i) => sum + Math.log(row[i]), 0);
