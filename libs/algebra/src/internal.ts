export { chainTerm, differentiating, Perturbed } from './chain-rule.js';
export { jets } from './jet.js';
export { binaryNames, checkedOperations, unaryNames } from './operations.js';
export type { Projection } from './slopes.js';
export { flattened, readerOf, shapeOf, type Axis, type Shape, type Table, type TableRead } from './data.js';
export { loopOver, type Loop, type Looped, type LoopRunner, type StepInputs, type Stretch } from './loop.js';
export { isList, rowsOf } from './lists.js';
export { callOver } from './misuse.js';
export { apply, vectorRule, type Operands, type Transposer, type VectorRule } from './vector-rule.js';
