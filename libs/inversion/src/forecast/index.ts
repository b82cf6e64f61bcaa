export { sceneUnder, wasFitted } from './air.js';
export { forecast, forecastCoverage, forecaster } from './forecast.js';
export type * from './types.js';
