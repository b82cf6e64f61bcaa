/** From one reading over the sea to a table of M, alone or under a sounding. */
import { real } from 'ductwave/algebra';
import { mAt } from './profile.js';
import { surfaceLayer, surfaceLayerM, VON_KARMAN } from './surface-layer.js';
import type { BulkProfile, BulkWeather, Profile } from './types.js';

const DEEPEST_LAYER_M = 100;
/** Stable air is similar only up to about this many Obukhov lengths. */
const STABLE_LAYER_LENGTHS = 2;
/** Past either of these, half a kelvin moves a stable duct by metres. */
const RELIABLE = { stabilityPerM: 0.01, ductHeightM: 40 };
const BISECTIONS = 10;
/** The sounding begins to count at this many duct heights, within these bounds, and counts alone from twice that. */
const BLEND = { ductHeights: 1.5, lowestM: 20, highestM: 50 };

/** Even in the logarithm, and closest where a wave is strong: the chords miss M by about 0.01 from 1 m up. */
const HEIGHTS_M = [
  ...[0, 0.001, 0.004, 0.016, 0.04, 0.1, 0.16, 0.25, 0.36, 0.5, 0.65, 0.8],
  ...Array.from({ length: 25 }, (_, i) => Number((DEEPEST_LAYER_M ** (i / 24)).toPrecision(3))),
];

function leastBetween(m: (heightM: number) => number, fromM: number, toM: number): number {
  let [low, high] = [fromM, toM];
  for (let i = 0; i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (m(1.001 * middle) < m(0.999 * middle)) low = middle;
    else high = middle;
  }
  return Number(((low + high) / 2).toPrecision(4));
}

const ascending = (heightsM: readonly number[]): number[] => [...new Set(heightsM)].sort((a, b) => a - b);

/** The sea's gradient gives way to the sounding's. Its M is shifted to join, since only gradients bend a ray. */
function blended({ profile, ductHeightM }: BulkProfile, sounding: Profile): Profile {
  const fromM = Math.min(BLEND.highestM, Math.max(BLEND.lowestM, BLEND.ductHeights * ductHeightM));
  const heightsM = ascending([
    ...profile.heightsM.filter((z) => z < 2 * fromM),
    ...sounding.heightsM.filter((z) => z > fromM),
    fromM,
    2 * fromM,
  ]);
  const m = [profile.m[0]];
  for (let i = 1; i < heightsM.length; i++) {
    const rise = (air: Profile): number => mAt(air, heightsM[i]) - mAt(air, heightsM[i - 1]);
    const share = Math.min(1, Math.max(0, (heightsM[i - 1] + heightsM[i]) / (2 * fromM) - 1));
    m.push(m[i - 1] + (1 - share) * rise(profile) + share * rise(sounding));
  }
  return { heightsM, m };
}

/** The evaporation duct of one reading. Above it the air is the sounding's, or else standard. */
export function bulkProfile(bulk: BulkWeather, sounding?: Profile): BulkProfile {
  const layer = surfaceLayer(real, bulk);
  const { stabilityPerM } = layer;
  const mOf = (heightM: number): number => surfaceLayerM(real, layer, heightM);
  const similarM = Math.max(bulk.heightM, STABLE_LAYER_LENGTHS / Math.max(0, stabilityPerM));
  const heightsM = HEIGHTS_M.filter((z) => z <= similarM);
  const m = heightsM.map(mOf);
  const least = m.indexOf(Math.min(...m));
  const isInside = least > 0 && least < m.length - 1;
  const ductHeightM = isInside
    ? leastBetween(mOf, heightsM[least - 1], heightsM[least + 1])
    : heightsM[least];
  const at = heightsM.findIndex((z) => z >= ductHeightM);
  const alone = {
    profile:
      heightsM[at] === ductHeightM
        ? { heightsM, m }
        : { heightsM: heightsM.toSpliced(at, 0, ductHeightM), m: m.toSpliced(at, 0, mOf(ductHeightM)) },
    ductHeightM,
    stabilityPerM,
    windMPerS: Math.max(
      0,
      bulk.windMPerS + (layer.frictionVelocityMPerS / VON_KARMAN) * Math.log(10 / bulk.windHeightM),
    ),
    isReliable:
      stabilityPerM <= 0 || (stabilityPerM <= RELIABLE.stabilityPerM && ductHeightM <= RELIABLE.ductHeightM),
  };
  return sounding ? { ...alone, profile: blended(alone, sounding) } : alone;
}
