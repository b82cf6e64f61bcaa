export { createTunedPropagator } from './propagator.js';
export { sampleOf } from './simulate.js';
export { checkScene } from './validate.js';
export { marchField } from './compiled/march.js';
export { solverFor } from './solver.js';
