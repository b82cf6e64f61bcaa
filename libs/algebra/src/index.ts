/**
 * The `Scalar` dictionary, its number types, special functions and matrix operations.
 *
 * @module ductwave/algebra
 */
export { branch } from './branch.js';
export { complex, type ComplexOptions, type ComplexScalar } from './complex/complex.js';
export { defineFunction, type DefinedFunction } from './define-function.js';
export { dual, type Dual, type DualScalar } from './dual.js';
export { dot, product, sum } from './folds.js';
export { hyperDual, type HyperDual, type HyperDualScalar } from './hyper-dual.js';
export { interpolate } from './interpolate.js';
export { multiDual, type MultiDual, type MultiDualScalar } from './multi-dual.js';
export { real } from './real.js';
export type { BinaryName, Complex, FunctionRule, Operand, Scalar, UnaryName } from './scalar.js';
export { data, type Data, type Lifted } from './data.js';
export * from './matrix/index.js';
export * from './special/index.js';
export { defineOperation, type DefinedOperation, type OperationRule } from './vector-rule.js';
