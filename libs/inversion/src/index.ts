export type * from './estimate.js';
export type * from './measurements.js';
export type * from './scenario.js';
export { addNoise } from './synthetic/noise.js';
export { profileError } from './synthetic/profile-error.js';
