import assemble from 'watr/compile';
import type { Lanes, Sweep } from './sweep.js';
import { sweepText } from './sweep-text.js';

const DOUBLES_PER_PAGE = 8192;
const DOUBLES_PER_CACHE_LINE = 8;

export interface CompiledSweep<Stream extends string> {
  readonly streams: readonly Stream[];
  readonly module: WebAssembly.Module;
}

export function compileSweep<Stream extends string>(
  sweep: Sweep<Stream>,
  lanes: Lanes,
): CompiledSweep<Stream> {
  const binary = assemble(sweepText(sweep, lanes)) as Uint8Array<ArrayBuffer>;
  return { streams: Object.keys(sweep.strides) as Stream[], module: new WebAssembly.Module(binary) };
}

/** The memory that compiled sweeps work in. Addresses count doubles. */
export interface Heap {
  /** Ask again after `reserve`, which may move the buffer. */
  readonly doubles: () => Float64Array;
  /** The address of `count` more doubles, of unspecified content. */
  readonly reserve: (count: number) => number;
  /** Frees what `work` reserves once it returns. */
  readonly borrow: <Result>(work: () => Result) => Result;
  readonly run: <Stream extends string>(
    sweep: CompiledSweep<Stream>,
    passes: number,
    addresses: Readonly<Record<NoInfer<Stream>, number>>,
  ) => void;
}

export function createHeap(): Heap {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const loops = new Map<WebAssembly.Module, (...parameters: number[]) => void>();
  let doubles = new Float64Array(memory.buffer);
  let used = 0;

  const loopOf = (module: WebAssembly.Module): ((...parameters: number[]) => void) => {
    const known = loops.get(module);
    if (known) return known;
    const loop = new WebAssembly.Instance(module, { heap: { memory } }).exports.run as () => void;
    loops.set(module, loop);
    return loop;
  };

  return {
    doubles: () => doubles,
    reserve: (count) => {
      const address = used;
      used += Math.ceil(count / DOUBLES_PER_CACHE_LINE) * DOUBLES_PER_CACHE_LINE;
      if (used > doubles.length) {
        memory.grow(Math.ceil((used - doubles.length) / DOUBLES_PER_PAGE));
        doubles = new Float64Array(memory.buffer);
      }
      return address;
    },
    borrow: (work) => {
      const before = used;
      try {
        return work();
      } finally {
        used = before;
      }
    },
    run: ({ module, streams }, passes, addresses) => {
      if (passes <= 0) return;
      const parameters = [passes];
      for (const stream of streams) parameters.push(8 * addresses[stream]);
      loopOf(module)(...parameters);
    },
  };
}
