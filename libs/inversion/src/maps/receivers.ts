import { RAD_PER_DEG, wavenumberPerM } from '#internal/propagation';
import { complex, type Complex, type Operand, type Scalar } from 'ductwave/algebra';
import type { Scene } from 'ductwave/propagation';
import { flatten, unflatten, type Layout } from '../problem/inputs.js';
import { compileFormula, formulaMap } from './formula.js';
import { identityMap, type DifferentiableMap } from './map.js';
import { fromParts, partsOf } from './parts.js';

/** A field after a gain and a turn of phase. */
export function received<A>(
  S: Scalar<A>,
  field: Complex<A>,
  gainDb: Operand<A>,
  phaseRad: Operand<A>,
): Complex<A> {
  const C = complex(S);
  return C.mul(field, C.scale(C.cis(phaseRad), S.exp(S.mul(gainDb, Math.LN10 / 20))));
}

/** Takes the inputs and then the field at each frequency, and puts in the field's place what the receivers make of it. */
export function receiversMap(scenes: readonly Scene[], layout: Layout): DifferentiableMap {
  if (!(layout.receiverGainDb ?? layout.receiverPhaseDeg ?? layout.receiverPathM)) return identityMap;
  const [inputCount, receivers] = [flatten(layout).length, scenes[0].receivers.length];
  const formula = <A>(S: Scalar<A>, x: readonly A[]): A[] => {
    const { receiverGainDb, receiverPhaseDeg, receiverPathM } = unflatten(layout, x);
    const heard = fromParts(x.slice(inputCount)).map((field, channel) => {
      const [i, { source }] = [channel % receivers, scenes[Math.floor(channel / receivers)]];
      const ofPath = S.mul(receiverPathM?.[i] ?? 0, wavenumberPerM(source));
      return received(
        S,
        field,
        receiverGainDb?.[i] ?? 0,
        S.add(ofPath, S.mul(receiverPhaseDeg?.[i] ?? 0, RAD_PER_DEG)),
      );
    });
    return [...x.slice(0, inputCount), ...partsOf(heard)];
  };
  return formulaMap(compileFormula(formula, { inputs: inputCount + 2 * receivers * scenes.length }));
}
