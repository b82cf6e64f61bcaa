export { createTunedPropagator } from './propagator.js';
export { sampleOf } from './simulate.js';
export { checkScene } from './validate.js';
