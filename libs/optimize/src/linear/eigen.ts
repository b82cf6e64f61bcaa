import { diagonalMatrix, dot, type Matrix } from './dense.js';

interface Eigensystem {
  /** Descending. */
  readonly values: number[];
  /** Orthonormal, one a row. */
  readonly vectors: number[][];
}

/** Jacobi's method converges quadratically: about ten sweeps suffice. */
const MAX_SWEEPS = 60;

function rotate(p: number[], q: number[], cos: number, sin: number): void {
  for (let k = 0; k < p.length; k++) {
    const first = p[k];
    p[k] = cos * first - sin * q[k];
    q[k] = sin * first + cos * q[k];
  }
}

/** Clears a[p][q] by a plane rotation of both sides, which is also applied to the rows of `vectors`. */
function clearEntry(a: number[][], vectors: number[][], p: number, q: number): void {
  const cotangent = (a[q][q] - a[p][p]) / (2 * a[p][q]);
  const tan = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(cotangent, 1));
  const cos = 1 / Math.hypot(tan, 1);
  const [first, second] = [a[p][p] - tan * a[p][q], a[q][q] + tan * a[p][q]];
  rotate(a[p], a[q], cos, tan * cos);
  rotate(vectors[p], vectors[q], cos, tan * cos);
  a[p][p] = first;
  a[q][q] = second;
  a[p][q] = a[q][p] = 0;
  for (let k = 0; k < a.length; k++) {
    a[k][p] = a[p][k];
    a[k][q] = a[q][k];
  }
}

/** By cyclic Jacobi rotations. */
export function symmetricEigen(matrix: Matrix): Eigensystem {
  const a = matrix.map((row) => row.slice());
  const vectors = diagonalMatrix(a.map(() => 1));
  const negligible = (Number.EPSILON * Math.sqrt(a.reduce((sum, row) => sum + dot(row, row), 0))) / a.length;
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (!(Math.abs(a[p][q]) > negligible)) continue;
        clearEntry(a, vectors, p, q);
        rotated = true;
      }
    }
  }
  const order = a.map((_, i) => i).sort((i, j) => a[j][j] - a[i][i]);
  return { values: order.map((i) => a[i][i]), vectors: order.map((i) => vectors[i]) };
}
