export { around } from './matrix.js';
export { applyRow, type Arithmetic, eliminateRow, factorRow, type Stencil, substituteRow } from './rows.js';
export { factorRows, sweep } from './thomas.js';
