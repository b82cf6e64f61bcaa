export { complexes, duals, points, reals, smoothFunctions } from './arbitraries.js';
export { derivativeLaws, gradientLaw, jacobianLaw, type Laws, ringLaws } from './laws.js';
export { gradientMatchers, type GradientMatchers } from './matchers.js';
