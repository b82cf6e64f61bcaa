import { sum, type Scalar } from 'ductwave/algebra';
import { STANDARD_GRADIENT } from 'ductwave/atmosphere';
import type { Parameter, ProfileFamily } from '../../../scenario.js';
import { indices, last, refined } from '../../../support/sequences.js';
import { heldAtTop, M_SCALE, unbounded, type Frame } from './family.js';

const KNOTS = 40;

/** The units start side by side, each as wide as its share of the height. */
const unitParameters = (unit: number, units: number): Parameter[] => [
  unbounded(`weight ${unit + 1}`, 0, M_SCALE),
  { name: `centre ${unit + 1}`, start: (unit + 0.5) / units, scale: 0.1 / units, min: -0.25, max: 1.25 },
  {
    name: `steepness ${unit + 1}`,
    start: units,
    scale: units / 10,
    min: 0.5,
    max: Math.max(KNOTS, 2 * units),
  },
];

const unitOutput = <A>(S: Scalar<A>, [weight, centre, steepness]: readonly A[], input: number): A =>
  S.mul(weight, S.tanh(S.mul(steepness, S.sub(input, centre))));

/** Standard air plus a network with one hidden layer of tanh units, whose input is height over the top's. */
export function networkFamily(frame: Frame, hiddenUnits = 6): ProfileFamily {
  const knotsM = refined(frame.nodesM, KNOTS);
  const units = indices(hiddenUnits);
  return heldAtTop(frame, {
    parameters: units.flatMap((unit) => unitParameters(unit, hiddenUnits)),
    knotsM,
    m: (S, weights) =>
      knotsM.map((heightM) => {
        const outputs = units.map((i) =>
          unitOutput(S, weights.slice(3 * i, 3 * i + 3), heightM / last(knotsM)),
        );
        return S.add(sum(S, outputs), STANDARD_GRADIENT * heightM);
      }),
  });
}
