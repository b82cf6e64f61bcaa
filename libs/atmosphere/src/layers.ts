/** Mixing two profiles so that a layer moves from its height in one to its height in the other. */
import { interpolate, real } from 'ductwave/algebra';
import { downToGround, isLogarithmic, type Layer, layersUnder } from './ducts.js';
import { mAt, STANDARD_GRADIENT } from './profile.js';
import type { Profile } from './types.js';

/** Air is super-refractive under this gradient of M. Such a layer may become a trapping one further on. */
const SUPER_REFRACTIVE_GRADIENT = 0.079;
/** In M units, against standard air. */
const WEAKEST_LAYER = 1;
const MOST_LAYERS = 12;
/** Layers this far apart in height are taken for one only if they have no nearer match. */
const USUAL_MOVE_M = 500;

interface Feature {
  readonly baseM: number;
  readonly topM: number;
  readonly strength: number;
  readonly isEvaporation: boolean;
}

/** Heights of one profile, and those of the other that they become. Both ascend from the ground. */
export type LayerMatch = readonly (readonly [fromM: number, toM: number])[];

function featuresOf(given: Profile): Feature[] {
  const profile = downToGround(given);
  const { heightsM, m } = profile;
  const describe = (layer: Layer): Feature => {
    const [baseM, topM] = [heightsM[layer.base], heightsM[layer.top]];
    return {
      baseM,
      topM,
      strength: STANDARD_GRADIENT * (topM - baseM) + m[layer.base] - m[layer.top],
      isEvaporation: layer.base === 0 && isLogarithmic(profile, layer),
    };
  };
  return layersUnder(profile, SUPER_REFRACTIVE_GRADIENT)
    .map(describe)
    .filter(({ baseM, strength }) => baseM >= 0 && strength >= WEAKEST_LAYER)
    .sort((a, b) => b.strength - a.strength)
    .slice(0, MOST_LAYERS)
    .sort((a, b) => a.baseM - b.baseM);
}

/** An evaporation duct clings to the sea, so it never becomes another kind of layer. */
const likeness = (a: Feature, b: Feature): number =>
  a.isEvaporation === b.isEvaporation
    ? Math.min(a.strength, b.strength) /
      (1 + ((a.baseM + a.topM - b.baseM - b.topM) / (2 * USUAL_MOVE_M)) ** 2)
    : 0;

/** The pairing of layers, in their order of height, with the most likeness. A layer may be left with no partner. */
export function matchLayers(from: Profile, to: Profile): LayerMatch {
  const [ours, theirs] = [from, to].map(featuresOf);
  const none = { score: 0, match: [[0, 0]] as LayerMatch };
  let best = Array.from({ length: theirs.length + 1 }, () => none);
  for (const a of ours) {
    const next = [none];
    theirs.forEach((b, j) => {
      const paired = {
        score: best[j].score + likeness(a, b),
        match: [...best[j].match, [a.baseM, b.baseM], [a.topM, b.topM]] as LayerMatch,
      };
      next.push([best[j + 1], next[j], paired].reduce((x, y) => (y.score > x.score ? y : x)));
    });
    best = next;
  }
  return best[theirs.length].match;
}

/** The profile a `share` of the way from one to the other. Layers with no partner fade where they are. */
export function mixLayers(from: Profile, to: Profile, share: number, match = matchLayers(from, to)): Profile {
  const mix = (a: number, b: number): number => a + share * (b - a);
  const [lastFromM, lastToM] = match[match.length - 1];
  const aboveM = Math.max(1, ...[from, to].map(({ heightsM }) => heightsM[heightsM.length - 1]));
  const anchors: LayerMatch = [...match, [lastFromM + aboveM, lastToM + aboveM]];
  const points = anchors.slice(1).flatMap((upper, i) => {
    const ends = [0, 1].map((side) => [anchors[i][side], upper[side]]);
    const fractions = [from, to].flatMap(({ heightsM }, side) => {
      const [lowM, highM] = ends[side];
      return heightsM.filter((z) => z > lowM && z < highM).map((z) => (z - lowM) / (highM - lowM));
    });
    return [0, ...fractions.sort((a, b) => a - b), 1].map((fraction) => {
      const [fromM, toM] = ends.map((span) => interpolate(real, [0, 1], span, fraction));
      return { heightM: mix(fromM, toM), m: mix(mAt(from, fromM), mAt(to, toM)) };
    });
  });
  const distinct = points.filter(({ heightM }, i) => i === 0 || heightM > points[i - 1].heightM + 1e-9);
  return { heightsM: distinct.map(({ heightM }) => heightM), m: distinct.map(({ m }) => m) };
}
