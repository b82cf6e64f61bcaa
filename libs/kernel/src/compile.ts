import { caughtBranching } from '#internal/symbolic';
import type { Trace, TraceFailure } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import { sharedHeap } from './heap.js';
import { type CompiledLoop, compileLoop } from './loop.js';
import { callOf, type Linker, partsModule } from './part-text.js';
import { chunks, gatherer, type Program, toProgram } from './program.js';
import { type Contents, imageOf, replacing, withContents } from './tables.js';
import { unlessRefused, type WebAssemblyFailure } from './webassembly.js';

/** The assembler holds a whole module in memory, at over a kilobyte a node. */
const PARTS_PER_MODULE = 32;

/** Takes a number for each input, and gives a fresh array with one for each output. */
export type CompiledFunction = (x: ArrayLike<number>) => number[];

export interface WithData<Result> {
  (x: ArrayLike<number>): Result;
  /** The same code over other data, by name, which must keep their shapes. */
  readonly withData: (data: Readonly<Record<string, unknown>>) => WithData<Result>;
}

export interface CompileFailure {
  readonly kind: 'bad-inputs' | WebAssemblyFailure['kind'] | TraceFailure['kind'];
  readonly message: string;
}

const badInputs = (message: string): E.Either<CompileFailure, never> =>
  E.left({ kind: 'bad-inputs', message });

function createLinker(): Linker {
  const linker: Linker = {
    places: new Map(),
    hostOf: (node, program) => {
      const { rule, args } = node;
      const loops = new Map(
        rule.loops?.map((loop) => [
          loop,
          compileLoop(linker, loop, args.slice(args.length - loop.parameters)),
        ]),
      );
      const [gather, slot] = [gatherer(program, args), program.slotOf(node) as number];
      // A matrix's entries take longer to allocate than to copy.
      const spare: number[][] = [];
      return (frameAddress, data) => {
        const [heap, frame] = [sharedHeap(), frameAddress >>> 3];
        const given = gather(heap.doubles(), frame, spare.pop());
        const values = rule.value(given, (loop, stretch) => (loops.get(loop) as CompiledLoop)(stretch, data));
        heap.doubles().set(values, frame + slot);
        spare.push(given);
      };
    },
  };
  return linker;
}

function instantiate(program: Program, { inputs, outputs }: Trace): WithData<number[]> {
  const linker = createLinker();
  const modules = chunks(program.parts, PARTS_PER_MODULE).map((parts) =>
    partsModule(linker, program, parts, parts.map((_, i) => callOf(i)).join(' ')),
  );
  const gather = gatherer(program, outputs);

  const over = (contents: Contents, isReplaced: boolean): WithData<number[]> => {
    const image = imageOf(linker.places, contents);
    // A memory that cannot be had is found out now, while there is still a failure to return.
    sharedHeap().borrow(() => sharedHeap().reserve(image.length + program.slotCount));
    const run: CompiledFunction = (x) => {
      if (x.length !== inputs.length)
        throw new RangeError(`Expected ${inputs.length} inputs, not ${x.length}.`);
      const heap = sharedHeap();
      return heap.borrow(() => {
        const data = image.length > 0 ? heap.load(image) : 0;
        const frame = heap.reserve(program.slotCount);
        const doubles = heap.doubles();
        for (let i = 0; i < x.length; i++) doubles[frame + i] = x[i];
        for (const code of modules) heap.entryOf(code)(8 * frame, 8 * data);
        return gather(heap.doubles(), frame);
      });
    };
    return Object.assign(isReplaced ? (x: ArrayLike<number>) => withContents(contents, () => run(x)) : run, {
      withData: (data: Readonly<Record<string, unknown>>) => over(replacing(contents, data), true),
    });
  };
  return over(new Map([...linker.places.keys()].map((table) => [table, table.values])), false);
}

/** Compiles formulas to one WebAssembly function of the given variables. */
export function compile(trace: Trace): E.Either<CompileFailure, WithData<number[]>> {
  const { inputs } = trace;
  if (inputs.some(({ op }) => op !== 'variable') || new Set(inputs).size < inputs.length) {
    return badInputs('The inputs must be variables, each listed once.');
  }
  const program = toProgram(trace);
  if (program.unbound.length > 0) return badInputs(`Add ${program.unbound.join(', ')} to the inputs.`);
  // A loop's step is traced only now.
  return E.flattenW(caughtBranching(() => unlessRefused(() => instantiate(program, trace))));
}
