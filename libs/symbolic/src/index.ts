export { evaluate, type UnboundVariable } from './evaluate.js';
export { variable, type Expr } from './expr.js';
export { schedule } from './schedule.js';
export { symbolic } from './symbolic.js';
export { trace, type Trace, type TraceFailure } from './trace.js';
