// What gradient-check.test.ts and gradient-check.slow.test.ts share.
import { checkScenarioGradient } from 'ductwave/inversion';
import { orThrow, scenarioWith } from '../problem/fixtures.js';

export const check = (...args: Parameters<typeof scenarioWith>) =>
  orThrow(checkScenarioGradient(scenarioWith(...args)));
export const verdictsOf = ({ comparisons }: ReturnType<typeof check>) =>
  comparisons.map(({ verdict }) => verdict);
export const ALL_RIGHT = ['right', 'right', 'right', 'right', 'right'];
