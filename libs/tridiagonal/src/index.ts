/**
 * The Thomas solver for tridiagonal systems, with its checks and its derivatives.
 *
 * @module ductwave/tridiagonal
 */
export { solveCotangent, solveTangent, type SystemChange } from './derivative.js';
export { backwardError, multiply, transpose, type Tridiagonal } from './matrix.js';
export { factor, type Factors, solve, type SolveFailure, solveTransposed } from './solve.js';
export { solveTridiagonal } from './operation.js';
