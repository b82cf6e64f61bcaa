export { compile, type CompiledFunction, type CompileFailure } from './compile.js';
