import type { Either } from 'fp-ts/lib/Either.js';

export const EXIT = { finished: 0, failed: 1, badInput: 2 } as const;

/** A failure that the user can act on. It is shown as its message alone. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly exitCode: number,
  ) {
    super(message);
  }
}

export const badInput = (message: string): CommandError => new CommandError(message, EXIT.badInput);
export const runFailure = (message: string): CommandError => new CommandError(message, EXIT.failed);

interface Failure {
  readonly kind: string;
  readonly message: string;
}

/** A library's result, or its failure as a `CommandError` that starts with the place it concerns. */
export function unwrap<A>(result: Either<Failure, A>, place?: string): A {
  if (result._tag === 'Right') return result.right;
  const { kind, message } = result.left;
  throw (['solve-failed', 'no-webassembly', 'out-of-memory'].includes(kind) ? runFailure : badInput)(
    place ? `${place}: ${message}` : message,
  );
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
