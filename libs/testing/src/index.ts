/**
 * fast-check arbitraries and laws, and vitest matchers, for testing derivatives.
 *
 * @module ductwave/testing
 */
export { complexes, duals, points, reals, smoothFunctions } from './arbitraries.js';
export { derivativeLaws, gradientLaw, jacobianLaw, type Laws, ringLaws } from './laws.js';
export { gradientMatchers, type GradientMatchers } from './matchers.js';
