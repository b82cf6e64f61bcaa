export { checkGradient, checkJacobian, type CheckOptions } from './check/check.js';
export type { GradientClaim, JacobianClaim } from './check/claim.js';
export type { DerivativeCheck, DotProductCheck, EntryCheck, TaylorCheck, Verdict } from './check/report.js';
export {
  compileGradient,
  compileHessian,
  compileJacobian,
  compileValue,
  type Compiled,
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
