// Every call that the host may refuse, with the refusal turned into a remedy.
import * as E from 'fp-ts/lib/Either.js';
import assemble from 'watr/compile';

export interface WebAssemblyFailure {
  readonly kind: 'no-webassembly' | 'out-of-memory';
  readonly message: string;
}

const REMEDIES: Readonly<Record<WebAssemblyFailure['kind'], string>> = {
  'no-webassembly':
    "WebAssembly is not allowed here. In a browser, add 'wasm-unsafe-eval' to script-src in the page's " +
    'Content-Security-Policy. In Node, leave out --jitless.',
  'out-of-memory':
    'WebAssembly could not get its memory. Each thread reserves 10 GB of address space, and can use 4 GB. ' +
    'Raise ulimit -v, use fewer workers, start Node with --disable-wasm-trap-handler, or make the problem smaller.',
};

class Refusal extends Error {
  constructor(
    readonly kind: WebAssemblyFailure['kind'],
    cause: unknown,
  ) {
    super(REMEDIES[kind], { cause });
  }
}

function asking<Result>(kind: WebAssemblyFailure['kind'], request: () => Result): Result {
  try {
    return request();
  } catch (error) {
    throw new Refusal(typeof WebAssembly === 'undefined' ? 'no-webassembly' : kind, error);
  }
}

export function moduleOf(text: string): WebAssembly.Module {
  const binary = assemble(text) as Uint8Array<ArrayBuffer>;
  return asking('no-webassembly', () => new WebAssembly.Module(binary));
}

export const newMemory = (): WebAssembly.Memory =>
  asking('out-of-memory', () => new WebAssembly.Memory({ initial: 1 }));

export const grow = (memory: WebAssembly.Memory, pages: number): void =>
  void asking('out-of-memory', () => memory.grow(pages));

/** Catches the refusals of the functions above, and nothing else. */
export function unlessRefused<Result>(work: () => Result): E.Either<WebAssemblyFailure, Result> {
  try {
    return E.right(work());
  } catch (error) {
    if (error instanceof Refusal) return E.left({ kind: error.kind, message: error.message });
    throw error;
  }
}
