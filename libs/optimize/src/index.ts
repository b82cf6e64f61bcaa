/**
 * Minimisers with bounds: L-BFGS-B and Levenberg-Marquardt.
 *
 * A `Vector` is a read-only array of numbers, and a `Matrix` is an array of such rows.
 *
 * @module ductwave/optimize
 */
export { lbfgsb, type LbfgsbOptions, type Objective } from './lbfgsb/lbfgsb.js';
export {
  levenbergMarquardt,
  type LeastSquares,
  type LevenbergMarquardtOptions,
} from './levenberg-marquardt.js';
export type { Minimum, OptimizeFailure } from './problem.js';
