import { cholesky, solveCholesky } from '../linear/cholesky.js';
import {
  addScaled,
  apply,
  applyTransposed,
  dot,
  scale,
  subtract,
  symmetricMatrix,
  type Matrix,
  type Vector,
} from '../linear/dense.js';

/** One iteration's move, s, and the change of the gradient across it, y. */
export interface Correction {
  readonly s: Vector;
  readonly y: Vector;
}

type Solver = (rightSide: Vector) => Vector;

/** The limited-memory BFGS matrix in compact form, B = θI − W M Wᵀ. */
export interface Curvature {
  readonly theta: number;
  /** The columns of W = [Y, θS]. */
  readonly columns: Matrix;
  readonly applyM: Solver;
  /** Applies (M⁻¹ − WᵀW / θ)⁻¹, with W cut down to the rows of the free variables. */
  readonly reducedSolver: (free: readonly boolean[]) => Solver | undefined;
}

/** Solves with [[−P, Cᵀ], [C, Q]] by two Cholesky factors: P's and its Schur complement's. */
function saddleSolver(p: Matrix, c: Matrix, q: Matrix): Solver | undefined {
  const factor = cholesky(p);
  if (!factor) return undefined;
  const eliminated = c.map((row) => solveCholesky(factor, row));
  const schur = cholesky(symmetricMatrix(q.length, (i, j) => q[i][j] + dot(c[i], eliminated[j])));
  if (!schur) return undefined;
  return (rightSide) => {
    const [top, bottom] = [rightSide.slice(0, p.length), rightSide.slice(p.length)];
    const second = solveCholesky(schur, addScaled(bottom, apply(eliminated, top), 1));
    return [...solveCholesky(factor, subtract(applyTransposed(c, second), top)), ...second];
  };
}

/** From the corrections, oldest first. Undefined when rounding has made them dependent. */
export function curvatureOf(corrections: readonly Correction[]): Curvature | undefined {
  const [s, y] = [corrections.map((each) => each.s), corrections.map((each) => each.y)];
  const newest = corrections.at(-1);
  const theta = newest ? dot(newest.y, newest.y) / dot(newest.s, newest.y) : 1;

  const reducedSolver = (free: readonly boolean[]): Solver | undefined => {
    const part = (rows: Matrix, wanted: boolean): Matrix =>
      rows.map((row) => row.filter((_, i) => free[i] === wanted));
    const [sFree, yFree, sHeld] = [part(s, true), part(y, true), part(s, false)];
    return saddleSolver(
      symmetricMatrix(s.length, (i, j) => (i === j ? dot(s[i], y[i]) : 0) + dot(yFree[i], yFree[j]) / theta),
      s.map((_, i) => y.map((_, j) => (i > j ? dot(s[i], y[j]) : 0) - dot(sFree[i], yFree[j]))),
      symmetricMatrix(s.length, (i, j) => theta * dot(sHeld[i], sHeld[j])),
    );
  };

  const applyM = reducedSolver((s[0] ?? []).map(() => false));
  return applyM && { theta, columns: [...y, ...s.map((row) => scale(row, theta))], applyM, reducedSolver };
}
