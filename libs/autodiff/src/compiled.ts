import { callOver, rowsOf } from '#internal/algebra';
import type { Operand, Scalar } from 'ductwave/algebra';
import { compile, type CompileFailure, type WithData } from 'ductwave/kernel';
import { type Expr, schedule, trace, type TraceFailure } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type {
  InnerVector,
  Linearization,
  Mode,
  ModeOptions,
  ScalarFunction,
  VectorFunction,
} from './functions.js';
import { FEW_INPUTS, linearize, over, type ValueAndGradient } from './over.js';

export type Compiled<Result> = E.Either<TraceFailure | CompileFailure, (x: ArrayLike<number>) => Result>;
export type CompiledWithData<Result> = E.Either<TraceFailure | CompileFailure, WithData<Result>>;

export interface SecondOrder extends ValueAndGradient {
  readonly hessian: number[][];
}

type Formulas = (S: Scalar<Expr>, x: readonly Expr[]) => readonly Operand<Expr>[];

const unpacking = <Result>(run: WithData<number[]>, unpack: (flat: number[]) => Result): WithData<Result> =>
  Object.assign((x: ArrayLike<number>) => unpack(run(x)), {
    withData: (data: Readonly<Record<string, unknown>>) => unpacking(run.withData(data), unpack),
  });

const compileAs = <Result>(
  formulas: Formulas,
  inputs: number,
  unpack: (flat: number[]) => Result,
): CompiledWithData<Result> =>
  pipe(
    trace(formulas, inputs),
    E.flatMap(compile),
    E.map((run) => unpacking(run, unpack)),
  );

/** Reverse mode goes over a loop's steps three or four times, so with few inputs forward mode is then the cheaper. */
function tracedJacobian(
  S: Scalar<Expr>,
  f: InnerVector<Expr>,
  x: readonly Expr[],
  mode?: Mode,
): Linearization<Expr> {
  const found = linearize(S, f, x, mode);
  const rewinds = (node: Expr): boolean => node.op === 'apply' && (node.rule.loops?.length ?? 0) > 1;
  return mode === undefined && x.length <= FEW_INPUTS && schedule(found.jacobian.flat()).some(rewinds)
    ? linearize(S, f, x, 'forward')
    : found;
}

/** Compiles `f` to WebAssembly, for points of `inputs` entries. */
export const compileValue = (f: ScalarFunction, inputs: number): CompiledWithData<number> =>
  compileAs(
    (S, x) => [callOver(f, S, x)],
    inputs,
    (flat) => flat[0],
  );

/** Compiles the value and the gradient of `f` to WebAssembly, for points of `inputs` entries. */
export const compileGradient = (
  f: ScalarFunction,
  inputs: number,
  options?: ModeOptions,
): CompiledWithData<ValueAndGradient> =>
  compileAs(
    (S, x) => {
      const { value, jacobian } = tracedJacobian(S, (T, y) => [callOver(f, T, y)], x, options?.mode);
      return [...jacobian[0], ...value];
    },
    inputs,
    (flat) => ({ value: flat.pop() as number, gradient: flat }),
  );

/** Compiles the values and the Jacobian of `f` to WebAssembly, for points of `inputs` entries. */
export const compileJacobian = (
  f: VectorFunction,
  inputs: number,
  options?: ModeOptions,
): CompiledWithData<Linearization> =>
  compileAs(
    (S, x) => {
      const { value, jacobian } = tracedJacobian(S, f, x, options?.mode);
      return [...value, ...jacobian.flat()];
    },
    inputs,
    (flat) => {
      const outputs = flat.length / (1 + inputs);
      return { value: flat.slice(0, outputs), jacobian: rowsOf(flat, outputs, inputs, outputs) };
    },
  );

/** Compiles the value, the gradient and the Hessian of `f` to WebAssembly, for points of `inputs` entries. */
export const compileHessian = (f: ScalarFunction, inputs: number): CompiledWithData<SecondOrder> =>
  compileAs(
    (S, x) => [f(S, x), ...over(S).gradient(f, x), ...over(S).hessian(f, x).flat()],
    inputs,
    (flat) => ({
      value: flat[0],
      gradient: flat.slice(1, 1 + inputs),
      hessian: rowsOf(flat, inputs, inputs, 1 + inputs),
    }),
  );
