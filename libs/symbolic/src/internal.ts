export { interpreter } from './evaluate.js';
export { caughtBranching } from './trace.js';
