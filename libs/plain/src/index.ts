/**
 * Makes ordinary JavaScript differentiable.
 *
 * The special functions, matrix operations and solvers here work on ordinary numbers. To use one in a function
 * that you differentiate, pass it to `plain` among the captured values.
 *
 * @module ductwave/plain
 */
export * from './library.js';
export { ordinary, type Solver } from './ordinary.js';
export { plain, type Captured, type PlainOptions } from './plain.js';
