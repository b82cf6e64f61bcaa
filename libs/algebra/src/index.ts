export type * from './scalar.js';
