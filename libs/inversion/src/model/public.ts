export type * from './gradient-check-types.js';
