export { chainTerm, differentiating, Perturbed } from './chain-rule.js';
export { binaryNames, tabulate, unaryNames } from './operations.js';
