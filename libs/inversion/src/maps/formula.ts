import { diagonalMatrix, transpose, zeros } from '#internal/optimize';
import { real } from 'ductwave/algebra';
import { jvp, over, vjp, type VectorFunction } from 'ductwave/autodiff';
import { compile } from 'ductwave/kernel';
import { schedule, trace } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import type { DifferentiableMap } from './map.js';
import { once } from '../support/cache.js';
import type { Matrix, Vector } from '#internal/optimize';

/** A formula and its derivatives, each traced and compiled when it is first used. */
export interface CompiledFormula {
  readonly over: VectorFunction;
  readonly value: (x: Vector) => Vector;
  /** The derivative along a direction in the varied inputs. */
  readonly along: (x: Vector, direction: Vector) => Vector;
  /** The gradient, in the varied inputs, of a weighted sum of the outputs. */
  readonly pullBack: (x: Vector, weights: Vector) => Vector;
  /** Where it is constant, it is the same array every time. */
  readonly jacobian: (x: Vector) => Matrix;
  readonly isAffine: () => boolean;
}

interface Sizes {
  readonly inputs: number;
  /** How many of the inputs, from the first, are differentiated; all by default. The rest are data. */
  readonly varied?: number;
  /** For a formula that runs so seldom, beside its marches, that compiling would not pay. */
  readonly isInterpreted?: boolean;
  /** Its value may still be asked for far more often than its derivatives. */
  readonly isValueCompiled?: boolean;
}

/** A user's formula may branch on a value. It cannot be traced then, and is run as it stands. */
function compiled(formula: VectorFunction, inputs: number): (x: Vector) => Vector {
  const run = once(() =>
    E.getOrElseW(() => (x: Vector) => formula(real, x))(E.flatMap(trace(formula, inputs), compile)),
  );
  return (x) => run()(x);
}

export function compileFormula(
  formula: VectorFunction,
  { inputs, varied = inputs, isInterpreted, isValueCompiled }: Sizes,
): CompiledFormula {
  const runnable: typeof compiled = isInterpreted ? (each) => (x) => each(real, x) : compiled;
  const forward: VectorFunction = (S, joined) =>
    over(S).jvp(formula, joined.slice(0, inputs), [...joined.slice(inputs), ...zeros(inputs - varied)])
      .product;
  const reverse: VectorFunction = (S, joined) =>
    over(S).vjp(formula, joined.slice(0, inputs), joined.slice(inputs)).product.slice(0, varied);

  const value = (isValueCompiled ? compiled : runnable)(formula, inputs);
  const pushed = runnable(forward, inputs + varied);
  let pulled: ((joined: Vector) => Vector) | undefined;

  const isAffine = once(() => {
    if (isInterpreted) return false;
    const traced = trace(forward, inputs + varied);
    if (E.isLeft(traced)) return false;
    const used = new Set(schedule(traced.right.outputs));
    return !traced.right.inputs.slice(0, inputs).some((input) => used.has(input));
  });
  const onceIfAffine = (compute: (x: Vector) => Matrix): ((x: Vector) => Matrix) => {
    const constant = once(() => compute(zeros(inputs)));
    return (x) => (isAffine() ? constant() : compute(x));
  };

  const along: CompiledFormula['along'] = (x, direction) => pushed(x.concat(direction));
  const units = once(() => diagonalMatrix(zeros(varied).fill(1)));
  return {
    over: formula,
    value,
    along,
    pullBack: (x, weights) => (pulled ??= runnable(reverse, inputs + weights.length))(x.concat(weights)),
    jacobian: onceIfAffine((x) =>
      transpose(
        units().map((unit) => along(x, unit)),
        value(x).length,
      ),
    ),
    isAffine,
  };
}

interface Binding {
  /** Which of the map's inputs the formula varies in; all by default. */
  readonly reads?: readonly number[];
  readonly data?: Vector;
}

/** A compiled formula as a map. One formula can serve many maps, each with its own places and data. */
export function formulaMap(formula: CompiledFormula, { reads, data = [] }: Binding = {}): DifferentiableMap {
  const read = <A>(x: readonly A[]): readonly A[] => (reads ? reads.map((place) => x[place]) : x);
  const scattered = (slopes: Vector, size: number): Vector => {
    const gradient = zeros(size);
    slopes.forEach((slope, i) => (gradient[reads?.[i] ?? i] += slope));
    return gradient;
  };
  return {
    over: (S, x) => formula.over(S, [...read(x), ...data.map(S.of)]),
    value: (x) => E.right(formula.value(read(x).concat(data))),
    jvp: (x, directions) => {
      const at = read(x).concat(data);
      return E.right({
        value: formula.value(at),
        tangents: directions.map((direction) => formula.along(at, read(direction))),
      });
    },
    vjp: (x, weightsOf) => {
      const at = read(x).concat(data);
      const value = formula.value(at);
      return E.map((weights: Vector) => ({
        value,
        gradient: scattered(formula.pullBack(at, weights), x.length),
      }))(weightsOf(value));
    },
  };
}

/** For a small formula that is used too briefly to be worth compiling. */
export const interpretedMap = (formula: VectorFunction): DifferentiableMap => ({
  over: formula,
  value: (x) => E.right(formula(real, x)),
  jvp: (x, directions) =>
    E.right({
      value: formula(real, x),
      tangents: directions.map((direction) => jvp(formula, x, direction).product),
    }),
  vjp: (x, weightsOf) => {
    const value = formula(real, x);
    return E.map((weights: Vector) => ({ value, gradient: vjp(formula, x, weights).product }))(
      weightsOf(value),
    );
  },
});
