import { diagonalMatrix, zeros } from '#internal/optimize';
import { complex, type Complex, type Operand, type Scalar } from 'ductwave/algebra';
import { differentiable } from './differentiable.js';
import { fromParts, partsOf } from './parts.js';
import type { Site } from './site.js';
import type { LinearizedSignal, Signal, Vector } from './types.js';

/** What the receivers make of one frequency's field, given their errors: the gains, then the phases. */
interface Receivers {
  readonly formula: <A>(
    S: Scalar<A>,
    field: readonly Complex<A>[],
    errors: readonly A[],
  ) => readonly Complex<A>[];
  readonly hear: (field: Signal, errors: Vector) => Signal;
  /** Carries the field's tangents through, and adds one for each error. */
  readonly linearize: (field: Signal, tangents: readonly Signal[], errors: Vector) => LinearizedSignal;
  readonly pullBack: (field: Signal, errors: Vector, cotangent: Signal) => { field: Signal; errors: Vector };
}

/** A field after a gain and a turn of phase. */
export function received<A>(
  S: Scalar<A>,
  field: Complex<A>,
  gainDb: Operand<A>,
  phaseDeg: Operand<A>,
): Complex<A> {
  const C = complex(S);
  const gain = S.exp(S.mul(gainDb, Math.LN10 / 20));
  return C.mul(field, C.scale(C.cis(S.mul(phaseDeg, Math.PI / 180)), gain));
}

const PERFECT: Receivers = {
  formula: (_S, field) => field,
  hear: (field) => field,
  linearize: (signal, tangents) => ({ signal, tangents }),
  pullBack: (_field, errors, cotangent) => ({ field: cotangent, errors }),
};

export function receiversOf({ gains, phases }: Site, count: number): Receivers {
  const [fieldParts, errorCount] = [2 * count, gains.length + phases.length];
  if (errorCount === 0) return PERFECT;
  const formula: Receivers['formula'] = (S, field, errors) =>
    field.map((u, i) => received(S, u, gains.length && errors[i], phases.length && errors[gains.length + i]));
  const { value, along, pullBack } = differentiable(
    (S, x) => partsOf(formula(S, fromParts(x.slice(0, fieldParts)), x.slice(fieldParts))),
    { inputs: fieldParts + errorCount },
  );
  const errorDirections = diagonalMatrix(zeros(errorCount).fill(1)).map((unit) =>
    zeros(fieldParts).concat(unit),
  );

  return {
    formula,
    hear: (field, errors) => fromParts(value(partsOf(field).concat(errors))),
    linearize: (field, tangents, errors) => {
      const x = partsOf(field).concat(errors);
      const directions = [
        ...tangents.map((tangent) => partsOf(tangent).concat(zeros(errorCount))),
        ...errorDirections,
      ];
      return {
        signal: fromParts(value(x)),
        tangents: directions.map((direction) => fromParts(along(x, direction))),
      };
    },
    pullBack: (field, errors, cotangent) => {
      const pulled = pullBack(partsOf(field).concat(errors), partsOf(cotangent));
      return { field: fromParts(pulled.slice(0, fieldParts)), errors: pulled.slice(fieldParts) };
    },
  };
}
