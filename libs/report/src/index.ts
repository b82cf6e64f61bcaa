/**
 * HTML pages of results.
 *
 * @module ductwave/report
 */
export { coverageGrid } from './coverage-grid.js';
export type * from './inputs.js';
export { inversionReport, trackingReport } from './reports/estimates.js';
export { gradientReport } from './reports/gradient.js';
export { simulationReport } from './reports/simulation.js';
export { soundingsReport } from './reports/soundings.js';
export { costReport } from './reports/cost.js';
export { forecastReport } from './reports/forecast.js';
