/**
 * The radio field and the path loss by the parabolic equation, and the derivatives of the field.
 *
 * `Outcome<A>` is the fp-ts type `Either<PropagationFailure, A>`.
 *
 * @module ductwave/propagation
 */
export type { Linearized } from './compiled/forward.js';
export { coverage, type Coverage } from './coverage.js';
export type { CoverageGrid } from './maps.js';
export { type MeshOptions, planMesh, type PlannedMesh } from './mesh/choose.js';
export type { MeshPlan } from './mesh/plan.js';
export { createPropagator, type Propagator } from './propagator.js';
export type * from './scene.js';
export { type Mechanism, MECHANISMS, type TotalLoss } from './loss/total.js';
export { type Moment, type Sample, simulate, type Simulation, simulator } from './simulate.js';
export { splitStepField } from './split-step.js';
export { type LossStatistics, lossStatistics } from './statistics.js';
