import type { Complex } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import type { PropagationFailure } from './scene.js';

export type Outcome<A> = E.Either<PropagationFailure, A>;

export const fail = (kind: PropagationFailure['kind'], message: string): Outcome<never> =>
  E.left({ kind, message });

/** A vanished pivot, or a NaN among the inputs, spreads to every row; so checking the outputs catches both. */
export const ifFinite = <A>(result: A, ...outputs: (readonly Complex[])[]): Outcome<A> =>
  outputs.every((values) => values.every(({ re, im }) => Number.isFinite(re + im)))
    ? E.right(result)
    : fail(
        'solve-failed',
        'The field is not finite: check the profile, the antenna and the ground for values out of range.',
      );
