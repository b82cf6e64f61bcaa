export { type CompiledSweep, compileSweep, createHeap, type Heap } from './heap.js';
export { type Cursor, type Lanes, type Sweep, traceSweep, type Write } from './sweep.js';
