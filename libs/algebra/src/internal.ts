export { chainTerm, differentiating, Perturbed } from './chain-rule.js';
export { jets } from './jet.js';
export { binaryNames, tabulate, unaryNames } from './operations.js';
export type { Projection } from './slopes.js';
