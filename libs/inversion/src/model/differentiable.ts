import { diagonalMatrix, zeros } from '#internal/optimize';
import { real } from 'ductwave/algebra';
import { over, type VectorFunction } from 'ductwave/autodiff';
import { compile } from 'ductwave/kernel';
import { schedule, trace } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import { once } from './cache.js';
import type { Matrix, Vector } from './types.js';

/** A formula and its derivatives, each traced and compiled when it is first used. */
export interface Differentiable {
  readonly value: (x: Vector) => Vector;
  /** The derivative along a direction in the varied inputs. */
  readonly along: (x: Vector, direction: Vector) => Vector;
  /** The gradient, in the varied inputs, of a weighted sum of the outputs. */
  readonly pullBack: (x: Vector, weights: Vector) => Vector;
  /** The derivative in each varied input. Where they are constant, they are the same arrays every time. */
  readonly columns: (x: Vector) => Matrix;
  readonly jacobian: (x: Vector) => Matrix;
  readonly isAffine: () => boolean;
}

interface Sizes {
  readonly inputs: number;
  /** How many of the inputs, from the first, are differentiated; all by default. The rest are data. */
  readonly varied?: number;
}

/** A user's formula may branch on a value. It cannot be traced then, and is run as it stands. */
function compiled(formula: VectorFunction, inputs: number): (x: Vector) => Vector {
  const run = once(() =>
    E.getOrElseW(() => (x: Vector) => formula(real, x))(E.flatMap(trace(formula, inputs), compile)),
  );
  return (x) => run()(x);
}

/** The rows of a matrix given by its columns, of which there may be none. */
export const rowsOf = (columns: Matrix, rows: number): number[][] =>
  zeros(rows).map((_, row) => columns.map((column) => column[row]));

export function differentiable(formula: VectorFunction, { inputs, varied = inputs }: Sizes): Differentiable {
  const forward: VectorFunction = (S, joined) =>
    over(S).jvp(formula, joined.slice(0, inputs), [...joined.slice(inputs), ...zeros(inputs - varied)])
      .product;
  const reverse: VectorFunction = (S, joined) =>
    over(S).vjp(formula, joined.slice(0, inputs), joined.slice(inputs)).product.slice(0, varied);

  const value = compiled(formula, inputs);
  const pushed = compiled(forward, inputs + varied);
  let pulled: ((joined: Vector) => Vector) | undefined;

  const isAffine = once(() => {
    const traced = trace(forward, inputs + varied);
    if (E.isLeft(traced)) return false;
    const used = new Set(schedule(traced.right.outputs));
    return !traced.right.inputs.slice(0, inputs).some((input) => used.has(input));
  });
  const onceIfAffine = (compute: (x: Vector) => Matrix): ((x: Vector) => Matrix) => {
    const constant = once(() => compute(zeros(inputs)));
    return (x) => (isAffine() ? constant() : compute(x));
  };

  const along: Differentiable['along'] = (x, direction) => pushed(x.concat(direction));
  const units = once(() => diagonalMatrix(zeros(varied).fill(1)));
  const columns = onceIfAffine((x) => units().map((unit) => along(x, unit)));
  return {
    value,
    along,
    pullBack: (x, weights) => (pulled ??= compiled(reverse, inputs + weights.length))(x.concat(weights)),
    columns,
    jacobian: onceIfAffine((x) => rowsOf(columns(x), value(x).length)),
    isAffine,
  };
}
