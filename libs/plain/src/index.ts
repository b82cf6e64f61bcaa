export * from './library.js';
export { ordinary, type Solver } from './ordinary.js';
export { plain, type Captured, type PlainOptions } from './plain.js';
