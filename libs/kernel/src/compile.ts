import type { Trace } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import assemble from 'watr/compile';
import { moduleText, type Program, toProgram } from './program.js';

const BYTES_PER_PAGE = 65536;

/** Takes a number for each input, and gives a fresh array with one for each output. */
export type CompiledFunction = (x: ArrayLike<number>) => number[];

export interface CompileFailure {
  readonly kind: 'bad-inputs';
  readonly message: string;
}

const badInputs = (message: string): E.Either<CompileFailure, never> =>
  E.left({ kind: 'bad-inputs', message });

function instantiate(program: Program, { inputs, outputs }: Trace): CompiledFunction {
  const { slots } = program;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((8 * slots.size) / BYTES_PER_PAGE) });
  const runs = program.modules.map((parts) => {
    const { text, imports } = moduleText(parts, program);
    const module = new WebAssembly.Module(assemble(text) as Uint8Array<ArrayBuffer>);
    const host = Object.fromEntries(imports.entries());
    return new WebAssembly.Instance(module, { heap: { memory }, host }).exports.run as () => void;
  });
  const doubles = new Float64Array(memory.buffer);
  for (const [node, slot] of slots) if (node.op === 'constant') doubles[slot] = node.value;
  const outputSlots = Int32Array.from(outputs, (node) => slots.get(node) as number);
  // Copying a packed array of doubles is far cheaper than growing or converting a new one.
  const blank = Array.from(outputSlots, () => NaN);

  return (x) => {
    if (x.length !== inputs.length)
      throw new RangeError(`Expected ${inputs.length} inputs, not ${x.length}.`);
    for (let i = 0; i < x.length; i++) doubles[i] = x[i];
    for (const run of runs) run();
    const result = blank.slice();
    for (let i = 0; i < result.length; i++) result[i] = doubles[outputSlots[i]];
    return result;
  };
}

/** Compiles formulas to one WebAssembly function of the given variables. */
export function compile(trace: Trace): E.Either<CompileFailure, CompiledFunction> {
  const { inputs } = trace;
  if (inputs.some(({ op }) => op !== 'variable') || new Set(inputs).size < inputs.length) {
    return badInputs('The inputs must be variables, each listed once.');
  }
  const program = toProgram(trace);
  const unbound = [...program.slots.keys()].slice(inputs.length).filter((node) => node.op === 'variable');
  return unbound.length > 0
    ? badInputs(`Add ${unbound.map(({ name }) => name).join(', ')} to the inputs.`)
    : E.right(instantiate(program, trace));
}
