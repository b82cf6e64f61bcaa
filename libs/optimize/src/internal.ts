export * from './linear/cholesky.js';
export * from './linear/dense.js';
export * from './linear/eigen.js';
export { project, type Box } from './problem.js';
