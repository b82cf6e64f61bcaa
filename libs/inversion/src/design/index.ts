export { expectedError } from './expected-error.js';
export { proposeReceivers } from './propose.js';
export type * from './types.js';
