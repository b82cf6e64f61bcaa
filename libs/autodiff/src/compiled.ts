import type { Operand, Scalar } from 'ductwave/algebra';
import { compile, type CompiledFunction, type CompileFailure } from 'ductwave/kernel';
import { type Expr, trace, type TraceFailure } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Linearization, ScalarFunction, VectorFunction } from './functions.js';
import { over, type ValueAndGradient } from './over.js';

export type Compiled<Result> = E.Either<TraceFailure | CompileFailure, (x: ArrayLike<number>) => Result>;

export interface SecondOrder extends ValueAndGradient {
  readonly hessian: number[][];
}

type Formulas = (S: Scalar<Expr>, x: readonly Expr[]) => readonly Operand<Expr>[];

const compileAs = <Result>(
  formulas: Formulas,
  inputs: number,
  unpack: (flat: number[]) => Result,
): Compiled<Result> =>
  pipe(
    trace(formulas, inputs),
    E.flatMap(compile),
    E.map((run: CompiledFunction) => (x) => unpack(run(x))),
  );

const rowsOf = (flat: number[], start: number, count: number, width: number): number[][] =>
  Array.from({ length: count }, (_, row) => flat.slice(start + row * width, start + (row + 1) * width));

export const compileValue = (f: ScalarFunction, inputs: number): Compiled<number> =>
  compileAs(
    (S, x) => [f(S, x)],
    inputs,
    (flat) => flat[0],
  );

export const compileGradient = (f: ScalarFunction, inputs: number): Compiled<ValueAndGradient> =>
  compileAs(
    (S, x) => {
      const { value, gradient } = over(S).valueAndGradient(f, x);
      return [...gradient, value];
    },
    inputs,
    (flat) => ({ value: flat.pop() as number, gradient: flat }),
  );

export const compileJacobian = (f: VectorFunction, inputs: number): Compiled<Linearization> =>
  compileAs(
    (S, x) => [...f(S, x), ...over(S).jacobian(f, x).flat()],
    inputs,
    (flat) => {
      const outputs = flat.length / (1 + inputs);
      return { value: flat.slice(0, outputs), jacobian: rowsOf(flat, outputs, outputs, inputs) };
    },
  );

export const compileHessian = (f: ScalarFunction, inputs: number): Compiled<SecondOrder> =>
  compileAs(
    (S, x) => [f(S, x), ...over(S).gradient(f, x), ...over(S).hessian(f, x).flat()],
    inputs,
    (flat) => ({
      value: flat[0],
      gradient: flat.slice(1, 1 + inputs),
      hessian: rowsOf(flat, 1 + inputs, inputs, inputs),
    }),
  );
