export { iterated, newton } from './implicit.js';
export { runSteps } from './loops/index.js';
