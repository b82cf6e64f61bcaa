/**
 * Compiles formulas to WebAssembly.
 *
 * @module ductwave/kernel
 */
export { compile, type CompiledFunction, type CompileFailure, type WithData } from './compile.js';
