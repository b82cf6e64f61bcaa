export { checkScenarioGradient } from './check/check-scenario.js';
export type * from './check/types.js';
