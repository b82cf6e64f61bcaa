import type { PropagationFailure } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import type { InversionFailure } from './estimate.js';

export type Result<A> = E.Either<InversionFailure, A>;

export const badScenario = (message: string): Result<never> => E.left({ kind: 'bad-scenario', message });

export const badMeasurements = (message: string): Result<never> =>
  E.left({ kind: 'bad-measurements', message });

export const solveFailed = (message: string): Result<never> => E.left({ kind: 'solve-failed', message });

/** The value, unless one of the complaints is a sentence. */
export function unless<A>(complaints: readonly (string | false | undefined)[], value: () => A): Result<A> {
  const complaint = complaints.find((each) => typeof each === 'string');
  return complaint === undefined ? E.right(value()) : badScenario(complaint);
}

export const fromPropagation: <A>(result: E.Either<PropagationFailure, A>) => Result<A> = E.mapLeft(
  ({ kind, message }: PropagationFailure): InversionFailure => ({
    kind: kind === 'bad-scene' || kind === 'mesh-too-large' ? 'bad-scenario' : 'solve-failed',
    message,
  }),
);
