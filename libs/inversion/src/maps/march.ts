import type { Vector } from '#internal/optimize';
import type { Mode } from 'ductwave/autodiff';
import type { Conditions } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { fromPropagation, type Result } from '../failure.js';
import { flattenAs, unflatten, type Layout } from '../problem/inputs.js';
import { conditionsOf, inputsOf, type Path } from '../problem/paths.js';
import type { DifferentiableMap } from './map.js';
import { fromParts, partsOf } from './parts.js';

/** From the inputs to the parts of the field at each receiver. `jvp` takes the cheaper mode unless one is given. */
export function marchMap({ scene, propagator }: Path, layout: Layout, mode?: Mode): DifferentiableMap {
  const at = (inputs: Vector): Conditions => conditionsOf(scene, unflatten(layout, inputs), Number);
  const along = (rates: Vector): Conditions => conditionsOf(scene, unflatten(layout, rates), () => 0);
  return {
    over: (S, inputs) =>
      partsOf(propagator.reference(S, conditionsOf(scene, unflatten(layout, inputs), S.of))),
    value: (inputs) => pipe(fromPropagation(propagator.field(at(inputs))), E.map(partsOf)),
    jvp: (inputs, directions) =>
      pipe(
        fromPropagation(propagator.jacobian(at(inputs), directions.map(along), mode)),
        E.map(({ field, tangents }) => ({ value: partsOf(field), tangents: tangents.map(partsOf) })),
      ),
    vjp: (inputs, weightsOf) => {
      let weights: Result<Vector> = E.right([]);
      const pulled = propagator.gradient(at(inputs), (field) => {
        weights = weightsOf(partsOf(field));
        return E.isRight(weights) ? fromParts(weights.right) : field;
      });
      return pipe(
        fromPropagation(pulled),
        E.tap(() => weights),
        E.map(({ field, gradient }) => ({
          value: partsOf(field),
          gradient: flattenAs(layout, inputsOf(gradient, layout.m?.length ?? 0)),
        })),
      );
    },
  };
}
