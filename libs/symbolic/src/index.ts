/**
 * Traces a function into formulas, and differentiates, simplifies, prints and evaluates them.
 *
 * @module ductwave/symbolic
 */
export { evaluate, type UnboundVariable } from './evaluate.js';
export { variable, type Expr } from './expr.js';
export { toLatex, toText } from './print.js';
export { schedule } from './schedule.js';
export { differentiate, simplify } from './simplify.js';
export { symbolic } from './symbolic.js';
export { trace, type Trace, type TraceFailure } from './trace.js';
