export { createTunedPropagator } from './propagator.js';
export { sampleOf } from './simulate.js';
