// The engine's functions for ordinary JavaScript. Import one, and pass it to `plain` among the captured values.
import { iterated, newton } from '#internal/autodiff';
import * as algebra from 'ductwave/algebra';
import * as autodiff from 'ductwave/autodiff';
import * as tridiagonal from 'ductwave/tridiagonal';
import { ordinary, solver, type NativeSolver } from './ordinary.js';

type Matrix = algebra.Matrix<number>;

interface ByMatrix {
  (a: Matrix, b: Matrix): number[][];
  (a: Matrix, b: readonly number[]): number[];
}

export const exp2 = ordinary(algebra.exp2<number>);
export const sigmoid = ordinary(algebra.sigmoid<number>);
export const softplus = ordinary(algebra.softplus<number>);
export const logSumExp = ordinary(algebra.logSumExp<number>);
export const lgamma = ordinary(algebra.lgamma<number>);
export const erf = ordinary(algebra.erf<number>);
export const erfc = ordinary(algebra.erfc<number>);
export const besselI0 = ordinary(algebra.besselI0<number>);
export const besselI1 = ordinary(algebra.besselI1<number>);
export const besselI0e = ordinary(algebra.besselI0e<number>);
export const besselI1e = ordinary(algebra.besselI1e<number>);

export const matrixProduct = ordinary(algebra.matrixProduct<number>) as ByMatrix;
export const solveLinear = ordinary(algebra.solveLinear<number>) as ByMatrix;
export const solveLower = ordinary(algebra.solveLower<number>) as ByMatrix;
export const solveUpper = ordinary(algebra.solveUpper<number>) as ByMatrix;
export const cholesky = ordinary(algebra.cholesky<number>);
export const logDeterminant = ordinary(algebra.logDeterminant<number>);
export const solveTridiagonal = ordinary(tridiagonal.solveTridiagonal<number>);

/** Ordinary code has no derivatives, but differences lead Newton's method to the same root. */
const byDifferences: NativeSolver = (residuals, start) =>
  newton(
    residuals,
    (y) => {
      const columns = y.map((value, j) => {
        const step = 1e-7 * (Math.max(Math.abs(value), 1e-3 * Math.abs(start[j])) || 1);
        const [ahead, behind] = [step, -step].map((by) => residuals(y.with(j, value + by)));
        return ahead.map((each, i) => (each - behind[i]) / (2 * step));
      });
      return y.map((_, i) => columns.map((column) => column[i]));
    },
    start,
  );

/** Where the equations give 0, or NaN if Newton's method finds no such place from the start. */
export const root = solver(autodiff.root, byDifferences);

/** What the map leaves as it is, or NaN if no such place is found from the start. */
export const fixedPoint = solver(autodiff.fixedPoint, (map, start) =>
  byDifferences((y) => map(y).map((value, i) => value - y[i]), iterated(map, start)),
);
