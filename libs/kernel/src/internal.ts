export { type CompiledSweep, compileSweep, type Heap, sharedHeap } from './heap.js';
export { type Cursor, type Lanes, type Sweep, traceSweep, type Write } from './sweep.js';
export { unlessRefused, type WebAssemblyFailure } from './webassembly.js';
