import type { Operand, Scalar } from 'ductwave/algebra';
import { similarDuctM } from '#internal/atmosphere';
import { evaporationKnotsM, shapeM, type DuctType, type Shape } from 'ductwave/atmosphere';
import type { Bounds, ProfileFamily } from '../../../scenario.js';
import { boundedParameter, boundsComplaint, type Domain } from '../../bounds.js';
import { unless } from '../../../failure.js';
import { between, last, refined } from '../../../support/sequences.js';
import type { Result } from '../../../failure.js';
import { STABILITY, stabilityOf, stabilityPerMOf } from './evaporation.js';
import { heldAtTop, type Frame } from './family.js';

type NamedBounds = Readonly<Record<string, Bounds>>;

const KNOTS = 80;
/** Of a layer's corners, in mean spacings of the knots. */
const ROUNDING = 0.25;
const DUCT_HEIGHT_M: Bounds = { min: 0, max: 40 };
const DEFICIT: Bounds = { min: 0, max: 60 };
const DOMAINS: Readonly<Record<string, Domain>> = { thicknessM: { above: 0 }, [STABILITY]: {} };
/** As a share of the top node's height. */
const HIGHEST_BASE = 0.9;
/** An evaporation duct's gradient is far from standard up to several times its height. */
const EVAPORATION_REACH = 2.5;

function defaultBounds(type: DuctType, topM: number): NamedBounds {
  if (type === 'evaporation') return { ductHeightM: DUCT_HEIGHT_M };
  const thinnestM = (2 * topM) / KNOTS;
  return type === 'surface'
    ? { thicknessM: { min: thinnestM, max: topM }, deficit: DEFICIT }
    : {
        baseM: { min: 0, max: HIGHEST_BASE * topM },
        thicknessM: { min: thinnestM, max: topM / 2 },
        deficit: DEFICIT,
      };
}

/** How high the top node must be to hold every duct within the given bounds. */
export const reachOfShapeM = (type: DuctType, bounds: NamedBounds = {}): number =>
  type === 'evaporation'
    ? EVAPORATION_REACH * (bounds.ductHeightM ?? DUCT_HEIGHT_M).max
    : (bounds.baseM?.max ?? 0) / HIGHEST_BASE + (bounds.thicknessM?.max ?? 0);

/** At 10 GHz, chords that miss the logarithm by 0.01 M already bias the duct's height; no wave feels the lowest. */
const logarithmicKnotsM = (topM: number): number[] =>
  evaporationKnotsM(topM, 2 * KNOTS).filter((heightM) => heightM === 0 || heightM > 1e-4 * topM);

function shapeOf<A>(shape: DuctType, [first, second, third]: readonly A[]): Shape<A> {
  if (shape === 'evaporation') return { shape, ductHeightM: first };
  return shape === 'surface'
    ? { shape, thicknessM: first, deficit: second }
    : { shape, baseM: first, thicknessM: second, deficit: third };
}

/** Numbers whose min and max have round corners. A sharp one would kink the loss at every knot that it passes. */
function rounded<A>(S: Scalar<A>, widthM: number): Scalar<A> {
  const gap = (a: Operand<A>, b: Operand<A>): A => {
    const apart = S.sub(a, b);
    return S.sqrt(S.add(S.mul(apart, apart), widthM * widthM));
  };
  return {
    ...S,
    min: (a, b) => S.div(S.sub(S.add(a, b), gap(a, b)), 2),
    max: (a, b) => S.div(S.add(S.add(a, b), gap(a, b)), 2),
  };
}

/** A named duct shape, by its one to three parameters. An evaporation duct is neutral unless its stability has bounds. */
export function namedFamily(frame: Frame, type: DuctType, given: NamedBounds = {}): Result<ProfileFamily> {
  const topM = last(frame.nodesM);
  const defaults = defaultBounds(type, topM);
  const names = [...Object.keys(defaults), ...(type === 'evaporation' ? [STABILITY] : [])];
  const complaints = Object.entries(given).map(([name, bounds]) =>
    names.includes(name)
      ? boundsComplaint(`inversion.family.bounds.${name}`, bounds, DOMAINS[name] ?? { from: 0 })
      : `inversion.family.bounds.${name} is not a parameter of the ${type} duct, ` +
        `which has ${names.join(', ')}.`,
  );
  const knotsM = type === 'evaporation' ? logarithmicKnotsM(topM) : refined(frame.nodesM, KNOTS);
  const isOutOfReach =
    given.baseM !== undefined &&
    given.baseM.min >= topM &&
    `inversion.family.bounds.baseM lies above the top node, at ${topM} m. Raise inversion.nodesM, or leave it out.`;
  return unless([...complaints, isOutOfReach], () =>
    heldAtTop(frame, {
      parameters: Object.entries({ ...defaults, ...given }).map(([name, bounds]) =>
        name === STABILITY
          ? boundedParameter('stability', { min: stabilityOf(bounds.min), max: stabilityOf(bounds.max) }, 0)
          : boundedParameter(name, bounds, between(bounds, 0.5)),
      ),
      knotsM,
      m: (S, values) => {
        if (given[STABILITY]) return similarDuctM(S, values[0], stabilityPerMOf(S, values[1]), knotsM);
        const [R, shape] = [rounded(S, (ROUNDING * topM) / KNOTS), shapeOf(type, values)];
        return knotsM.map((heightM) => shapeM(R, shape, heightM));
      },
    }),
  );
}
