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

/** 2ˣ @function */
export const exp2 = ordinary(algebra.exp2<number>);
/** 1 / (1 + e⁻ˣ) @function */
export const sigmoid = ordinary(algebra.sigmoid<number>);
/** ln(1 + eˣ) @function */
export const softplus = ordinary(algebra.softplus<number>);
/** ln Σ eˣ, with no overflow. Terms may be −∞. @function */
export const logSumExp = ordinary(algebra.logSumExp<number>);
/** ln |Γ(x)| @function */
export const lgamma = ordinary(algebra.lgamma<number>);
/** The error function. @function */
export const erf = ordinary(algebra.erf<number>);
/** The complementary error function, 1 − erf(x). @function */
export const erfc = ordinary(algebra.erfc<number>);
/** I₀(x), the modified Bessel function of the first kind and order 0. @function */
export const besselI0 = ordinary(algebra.besselI0<number>);
/** I₁(x), the modified Bessel function of the first kind and order 1. @function */
export const besselI1 = ordinary(algebra.besselI1<number>);
/** e^(−|x|) I₀(x) @function */
export const besselI0e = ordinary(algebra.besselI0e<number>);
/** e^(−|x|) I₁(x) @function */
export const besselI1e = ordinary(algebra.besselI1e<number>);

/** The product AB. A matrix is an array of rows, and `b` may be a vector. @function */
export const matrixProduct = ordinary(algebra.matrixProduct<number>) as ByMatrix;
/** A⁻¹b, by elimination with pivoting. It is NaN if a pivot is zero. @function */
export const solveLinear = ordinary(algebra.solveLinear<number>) as ByMatrix;
/** L⁻¹b. It reads only the lower triangle. @function */
export const solveLower = ordinary(algebra.solveLower<number>) as ByMatrix;
/** U⁻¹b. It reads only the upper triangle. @function */
export const solveUpper = ordinary(algebra.solveUpper<number>) as ByMatrix;
/** The lower L with A = LLᵀ. It reads only the lower triangle, and is NaN unless A is positive definite. @function */
export const cholesky = ordinary(algebra.cholesky<number>);
/** ln |det A| @function */
export const logDeterminant = ordinary(algebra.logDeterminant<number>);
/** A⁻¹b by the Thomas algorithm, which does not pivot. It is NaN if a pivot or the residual fails its check. @function */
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

/** Where the equations give 0, or NaN if Newton's method finds no such place from the start. @function */
export const root = solver(autodiff.root, byDifferences);

/** What the map leaves as it is, or NaN if no such place is found from the start. @function */
export const fixedPoint = solver(autodiff.fixedPoint, (map, start) =>
  byDifferences((y) => map(y).map((value, i) => value - y[i]), iterated(map, start)),
);
