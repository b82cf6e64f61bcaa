export { expectedError } from './expected-error.js';
export { proposeReceivers } from './propose.js';
export type * from './types.js';
export { designLevels, readingsToDesignFor } from './levels/choose.js';
export { designLink } from './levels/link.js';
export { designSweep } from './levels/sweep.js';
export type * from './levels/types.js';
