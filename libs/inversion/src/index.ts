/**
 * Recovers and tracks a profile from readings, forecasts the loss, and designs a site.
 *
 * `Result<A>` is the fp-ts type `Either<InversionFailure, A>`, and `Outcome<A>` is `Either<ForecastFailure, A>`.
 *
 * @module ductwave/inversion
 */
export type * from './estimate.js';
export type { Level, LevelKind, Measurements, Reading, WeatherReading } from './measurements.js';
export type * from './scenario.js';
export { levelReading } from './levels.js';
export { addNoise } from './synthetic/noise.js';
export { profileError } from './synthetic/profile-error.js';
export { createInverter, invert, type Inverter } from './estimation/invert.js';
export type { TrackedStep, TrackerState, TrackingMethod } from './tracking/state.js';
export { createTracker, type Tracker, type TrackerOptions } from './tracking/tracker.js';
export * from './design/index.js';
export { checkScenarioGradient } from './gradcheck/check-scenario.js';
export type * from './gradcheck/types.js';
export type { WarningCode } from './warnings.js';
export * from './forecast/index.js';
