export { createTunedPropagator } from './propagator.js';
export { INDEX_PER_M_UNIT, RAD_PER_DEG, wavenumberPerM } from './physics.js';
export { sampleOf } from './simulate.js';
export { checkScene } from './validate.js';
export { solverFor } from './solver.js';
