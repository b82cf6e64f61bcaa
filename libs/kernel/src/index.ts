export { compile, type CompiledFunction, type CompileFailure, type WithData } from './compile.js';
