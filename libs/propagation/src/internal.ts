export { createTunedPropagator } from './propagator.js';
export { INDEX_PER_M_UNIT, lossOf, RAD_PER_DEG, wavenumberPerM } from './physics.js';
export { type Rigour, samplesOf, sceneAt, seriesSimulator } from './simulate.js';
export { isCostly } from './mesh/course.js';
export { checkScene } from './validate.js';
export { solverFor } from './solver.js';
export { roughCoverage } from './coverage.js';
export { groundSections } from './ground.js';
