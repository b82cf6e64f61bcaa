// What the blocks of unknowns decide, and the march, the receivers and the observations read.
import { zeros, type Vector } from '#internal/optimize';
import type { Scenario } from '../scenario.js';
import { indices } from '../support/sequences.js';

/** Each input is a list, of one value unless it says otherwise. */
export interface Inputs<A = number> {
  /** At each knot, held at the scenario's M at the top one. */
  readonly m: readonly A[];
  /** Where the air changes along the path: the family's parameters at range 0, and M at the knots of each further station. */
  readonly airParameters: readonly A[];
  readonly mFurther: readonly A[];
  /** What weather sensors show must be added to M at every height. */
  readonly mOffset: readonly A[];
  readonly permittivity: readonly A[];
  readonly conductivitySPerM: readonly A[];
  readonly antennaHeightM: readonly A[];
  readonly tiltDeg: readonly A[];
  readonly beamWidthDeg: readonly A[];
  /** Above the ground or the water, for each receiver. */
  readonly receiverHeightM: readonly A[];
  /** For each receiver, how much longer its optical path is than the march has it. */
  readonly receiverPathM: readonly A[];
  readonly receiverGainDb: readonly A[];
  readonly receiverPhaseDeg: readonly A[];
  /** For each frequency, what is added to every reading in decibels. */
  readonly levelOffsetDb: readonly A[];
  /** A radar's noise, against its weakest readings. */
  readonly noiseFloorDb: readonly A[];
}

export type InputName = keyof Inputs;

/** Where in a vector stand those inputs that some block varies. */
export type Layout = Partial<Inputs>;

/** The ground's constants are left empty, since the scenario's depend on the frequency. */
export const scenarioInputs = ({ source, receivers }: Scenario): Inputs => ({
  m: [],
  airParameters: [],
  mFurther: [],
  mOffset: [0],
  permittivity: [],
  conductivitySPerM: [],
  antennaHeightM: [source.heightM],
  tiltDeg: [source.tiltDeg],
  beamWidthDeg: [source.beamWidthDeg],
  receiverHeightM: receivers.map(({ heightM }) => heightM),
  receiverPathM: zeros(receivers.length),
  receiverGainDb: zeros(receivers.length),
  receiverPhaseDeg: zeros(receivers.length),
  levelOffsetDb: [],
  noiseFloorDb: [],
});

export function mapInputs<A, B>(inputs: Inputs<A>, change: (value: A) => B): Inputs<B>;
export function mapInputs<A, B>(inputs: Partial<Inputs<A>>, change: (value: A) => B): Partial<Inputs<B>>;
export function mapInputs<A, B>(inputs: Partial<Inputs<A>>, change: (value: A) => B): Partial<Inputs<B>> {
  const changed: Partial<Record<InputName, B[]>> = {};
  for (const name of Object.keys(inputs) as InputName[])
    changed[name] = inputs[name]?.map((value) => change(value));
  return changed;
}

export const flatten = <A>(inputs: Partial<Inputs<A>>): A[] => ([] as A[]).concat(...Object.values(inputs));

/** The places that `flatten` gives to these inputs. */
export function layoutOf(inputs: Partial<Inputs>): Layout {
  const places = indices(flatten(inputs).length).values();
  return mapInputs(inputs, () => places.next().value as number);
}

/** Undoes `flatten`. */
export const unflatten = <A>(layout: Layout, flat: readonly A[]): Partial<Inputs<A>> =>
  mapInputs(layout, (place) => flat[place]);

/** As `flatten`, in the layout's order, with zeros for the inputs that are not given. */
export const flattenAs = (layout: Layout, inputs: Partial<Inputs>): Vector =>
  Object.entries(layout).flatMap(([name, places]) => inputs[name as InputName] ?? zeros(places.length));
