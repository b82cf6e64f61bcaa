import { callOver } from '#internal/algebra';
import type { Operand, Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { TracedValueError, variable, type Expr } from './expr.js';
import { symbolic } from './symbolic.js';

export interface Trace {
  readonly inputs: readonly Expr[];
  readonly outputs: readonly Expr[];
}

export interface TraceFailure {
  readonly kind: 'branched-on-value';
  readonly message: string;
}

export function caughtBranching<Result>(work: () => Result): E.Either<TraceFailure, Result> {
  try {
    return E.right(work());
  } catch (error) {
    if (error instanceof TracedValueError)
      return E.left({ kind: 'branched-on-value', message: error.message });
    throw error;
  }
}

/** Runs `f` once over variables, which are named by `inputs` or, given a count, x0, x1, …. */
export function trace(
  f: (S: Scalar<Expr>, x: readonly Expr[]) => Operand<Expr> | readonly Operand<Expr>[],
  inputs: number | readonly string[],
): E.Either<TraceFailure, Trace> {
  const names = typeof inputs === 'number' ? Array.from(new Array(inputs), (_, i) => `x${i}`) : inputs;
  const variables = names.map(variable);
  return caughtBranching(() => ({
    inputs: variables,
    outputs: [callOver(f, { ...symbolic }, variables)].flat().map(symbolic.of),
  }));
}
