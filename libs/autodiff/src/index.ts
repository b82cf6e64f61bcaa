/**
 * Derivatives in every mode, compiled derivatives, loops, roots and the gradient checker.
 *
 * The functions to differentiate are written over `Scalar`, or made from ordinary JavaScript by `plain`.
 * `InnerUnary`, `InnerObjective` and `InnerVector` accept a `UnaryFunction`, a `ScalarFunction` and a
 * `VectorFunction`, in that order. A `Point` is an array with an entry for each input.
 *
 * @module ductwave/autodiff
 */
export {
  checkGradient,
  checkGradientAsync,
  checkJacobian,
  type CheckOptions,
  type GradientCheckOptions,
} from './check/check.js';
export type { AsyncGradientClaim, GradientClaim, JacobianClaim } from './check/claim.js';
export type { DerivativeCheck, DotProductCheck, EntryCheck, TaylorCheck, Verdict } from './check/report.js';
export {
  compileGradient,
  compileHessian,
  compileJacobian,
  compileValue,
  type Compiled,
  type CompiledWithData,
  type SecondOrder,
} from './compiled.js';
export type {
  InnerScalar,
  Linearization,
  Mode,
  ModeOptions,
  Product,
  ScalarFunction,
  UnaryFunction,
  VectorFunction,
} from './functions.js';
export {
  derivative,
  type Differentiation,
  gradient,
  hessian,
  hessianVectorProduct,
  jacobian,
  jvp,
  over,
  valueAndGradient,
  type ValueAndGradient,
  vjp,
} from './over.js';
export { fixedPoint, root, type Equations, type RootOptions } from './implicit.js';
export {
  fold,
  mapOver,
  scan,
  sumOver,
  type FoldOptions,
  type FoldStep,
  type LoopOptions,
  type MapStep,
  type RowStep,
} from './loops/index.js';
export {
  measureCost,
  type Cost,
  type CostOptions,
  type CostProblem,
  type CostRow,
  type Method,
} from './cost.js';
