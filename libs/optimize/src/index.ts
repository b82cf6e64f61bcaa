export { lbfgsb, type LbfgsbOptions, type Objective } from './lbfgsb/lbfgsb.js';
export {
  levenbergMarquardt,
  type LeastSquares,
  type LevenbergMarquardtOptions,
} from './levenberg-marquardt.js';
export type { Minimum, OptimizeFailure } from './problem.js';
