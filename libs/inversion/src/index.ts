export type * from './estimate.js';
export type * from './measurements.js';
export type * from './scenario.js';
