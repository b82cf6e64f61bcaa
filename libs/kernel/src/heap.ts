// The one memory that all compiled code shares, since each memory reserves 10 GB of address space. It is a
// stack: nothing outlives the call that reserved it, so nothing waits for the garbage collector.
import type { Lanes, Sweep } from './sweep.js';
import { sweepText } from './sweep-text.js';
import { grow, moduleOf, newMemory } from './webassembly.js';

const DOUBLES_PER_PAGE = 8192;
const DOUBLES_PER_CACHE_LINE = 8;
/** A memory cannot shrink, so one of over 256 MB is given up once it is idle. */
const MOST_KEPT_DOUBLES = 2 ** 25;

export type Entry = (...parameters: number[]) => void;

/** A module that exports `run`, and the functions that it imports by number. */
export interface Code {
  readonly module: WebAssembly.Module;
  readonly imports?: readonly ((...args: number[]) => unknown)[];
}

export interface CompiledSweep<Stream extends string> extends Code {
  readonly streams: readonly Stream[];
}

export const compileSweep = <Stream extends string>(
  sweep: Sweep<Stream>,
  lanes: Lanes,
): CompiledSweep<Stream> => ({
  streams: Object.keys(sweep.strides) as Stream[],
  module: moduleOf(sweepText(sweep, lanes)),
});

/** Addresses count doubles. */
export interface Heap {
  /** Ask again after anything that may reserve, which can move the buffer. */
  readonly doubles: () => Float64Array;
  /** The address of `count` more doubles, of unspecified content. */
  readonly reserve: (count: number) => number;
  /** Reserves a copy that must not be written to. It costs nothing if the last call left one there. */
  readonly load: (values: Float64Array) => number;
  /** Frees what `work` reserves once it returns. */
  readonly borrow: <Result>(work: () => Result) => Result;
  /** The same, and tells the most bytes that it held at once. */
  readonly measure: <Result>(work: () => Result) => { readonly result: Result; readonly bytes: number };
  readonly entryOf: (code: Code) => Entry;
  readonly run: <Stream extends string>(
    sweep: CompiledSweep<Stream>,
    passes: number,
    addresses: Readonly<Record<NoInfer<Stream>, number>>,
  ) => void;
}

let shared: Heap | undefined;

function createHeap(): Heap {
  const memory = newMemory();
  const entries = new WeakMap<Code, Entry>();
  let doubles = new Float64Array(memory.buffer);
  let [used, peak] = [0, 0];
  let loaded: { values: Float64Array; address: number } | undefined;

  const entryOf: Heap['entryOf'] = (code) => {
    let entry = entries.get(code);
    if (entry) return entry;
    const host = Object.fromEntries((code.imports ?? []).entries());
    entry = new WebAssembly.Instance(code.module, { heap: { memory }, host }).exports.run as Entry;
    entries.set(code, entry);
    return entry;
  };

  const reserve: Heap['reserve'] = (count) => {
    const address = used;
    const end = used + Math.ceil(count / DOUBLES_PER_CACHE_LINE) * DOUBLES_PER_CACHE_LINE;
    if (end > doubles.length) {
      grow(memory, Math.ceil((end - doubles.length) / DOUBLES_PER_PAGE));
      doubles = new Float64Array(memory.buffer);
    }
    if (loaded && address < loaded.address + loaded.values.length) loaded = undefined;
    used = end;
    peak = Math.max(peak, used);
    return address;
  };

  const borrow: Heap['borrow'] = (work) => {
    const before = used;
    try {
      return work();
    } finally {
      used = before;
      if (used === 0 && doubles.length > MOST_KEPT_DOUBLES) shared = undefined;
    }
  };

  return {
    doubles: () => doubles,
    reserve,
    borrow,
    entryOf,
    load: (values) => {
      const isThere = loaded?.values === values && loaded.address === used;
      const address = reserve(values.length);
      if (!isThere) doubles.set(values, address);
      loaded = { values, address };
      return address;
    },
    measure: (work) => {
      const [start, earlier] = [used, peak];
      peak = used;
      const result = borrow(work);
      const bytes = 8 * (peak - start);
      peak = Math.max(peak, earlier);
      return { result, bytes };
    },
    run: (sweep, passes, addresses) => {
      if (passes <= 0) return;
      const parameters = [passes];
      for (const stream of sweep.streams) parameters.push(8 * addresses[stream]);
      entryOf(sweep)(...parameters);
    },
  };
}

/** Reserve only inside `borrow` or `measure`, and do not keep the heap beyond them. */
export const sharedHeap = (): Heap => (shared ??= createHeap());
