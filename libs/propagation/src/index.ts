export type { Linearized } from './compiled/forward.js';
export { coverage, type Coverage, type CoverageGrid } from './coverage.js';
export { type MeshOptions, planMesh, type PlannedMesh } from './mesh/choose.js';
export type { MeshPlan } from './mesh/plan.js';
export { createPropagator, type Propagator } from './propagator.js';
export type * from './scene.js';
export { type Sample, simulate, type Simulation, simulator } from './simulate.js';
export { splitStepField } from './split-step.js';
