export { variable, type Expr } from './expr.js';
export { schedule } from './schedule.js';
export { symbolic } from './symbolic.js';
