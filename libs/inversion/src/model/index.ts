export { FREE_FORM } from './air.js';
export { createModel } from './model.js';
export type * from './types.js';
