export { chainTerm, differentiating, Perturbed } from './chain-rule.js';
export { jets } from './jet.js';
export { binaryNames, checkedOperations, unaryNames } from './operations.js';
export type { Projection } from './slopes.js';
export { flattened, readerOf, shapeOf } from './data.js';
export type { Axis, Shape, Table, TableRead } from './table.js';
export { loopOver } from './loop.js';
export type {
  Loop,
  Looped,
  LoopRunner,
  Operands,
  StepInputs,
  Stretch,
  Transposer,
  VectorRule,
} from './scalar.js';
export { isList, rowsOf } from './lists.js';
export { callOver } from './misuse.js';
export { apply, vectorRule } from './vector-rule.js';
