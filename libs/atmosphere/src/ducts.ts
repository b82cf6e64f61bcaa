import { mAt } from './profile.js';
import type { Duct, DuctType, Profile } from './types.js';

const HIGHEST_EVAPORATION_DUCT_M = 50;
/** A logarithmic layer has nearly all of its deficit in its lower half; a linear one has half. */
const EVAPORATION_SHARE_IN_LOWER_HALF = 0.75;
/** About what a sonde's last digit of humidity is worth. */
export const NOISE_M_UNITS = 1;
/** A sonde climbs this far in a few seconds. */
const THICKEST_BLIP_M = 20;

/** The indices of the points that bound a layer. */
export interface Layer {
  readonly base: number;
  readonly top: number;
}

export const downToGround = (profile: Profile): Profile =>
  profile.heightsM[0] > 0
    ? { heightsM: [0, ...profile.heightsM], m: [mAt(profile, 0), ...profile.m] }
    : profile;

/** The runs in which M rises by less than `gradient` a metre. */
export function layersUnder({ heightsM, m }: Profile, gradient: number): Layer[] {
  const layers: Layer[] = [];
  for (let base = 0; base < m.length; base++) {
    let top = base;
    while (m[top + 1] - m[top] < gradient * (heightsM[top + 1] - heightsM[top])) top++;
    if (top > base) layers.push({ base, top });
    base = top;
  }
  return layers;
}

/** The nearest height under the layer at which M is as low as at the layer's top, if there is one. */
function turningHeightM({ heightsM, m }: Profile, { base, top }: Layer): number | undefined {
  let below = base;
  while (below >= 0 && m[below] >= m[top]) below--;
  if (below < 0) return undefined;
  const fraction = (m[top] - m[below]) / (m[below + 1] - m[below]);
  return heightsM[below] + fraction * (heightsM[below + 1] - heightsM[below]);
}

/** For a layer that starts at the ground. */
export function isLogarithmic(profile: Profile, { top }: Layer): boolean {
  const { heightsM, m } = profile;
  const lowerHalfDeficit = m[0] - mAt(profile, (heightsM[0] + heightsM[top]) / 2);
  return m[top] < m[0] && lowerHalfDeficit > EVAPORATION_SHARE_IN_LOWER_HALF * (m[0] - m[top]);
}

const groundLayerType = (profile: Profile, layer: Layer): DuctType =>
  isLogarithmic(profile, layer) && profile.heightsM[layer.top] <= HIGHEST_EVAPORATION_DUCT_M
    ? 'evaporation'
    : 'surface';

function describe(profile: Profile, layer: Layer): Duct {
  const { heightsM, m } = profile;
  const turningM = turningHeightM(profile, layer);
  const raisedType = turningM === undefined ? 'surface-based' : 'elevated';
  return {
    type: layer.base === 0 ? groundLayerType(profile, layer) : raisedType,
    baseM: heightsM[layer.base],
    topM: heightsM[layer.top],
    deficit: m[layer.base] - m[layer.top],
    bottomM: turningM ?? heightsM[0],
  };
}

/** The trapping layers from the ground up, leaving out those with a deficit under `minDeficit`. */
export function findDucts(profile: Profile, minDeficit = 0): Duct[] {
  const whole = downToGround(profile);
  return layersUnder(whole, 0)
    .filter(({ base, top }) => whole.m[base] - whole.m[top] >= minDeficit)
    .map((layer) => describe(whole, layer));
}

/** As `findDucts`, for fine, noisy levels. It joins layers where M rises only slightly or briefly between them, and falls on. */
export function mainDucts(profile: Profile, minDeficit = NOISE_M_UNITS): Duct[] {
  const whole = downToGround(profile);
  const { heightsM, m } = whole;
  const joined: Layer[] = [];
  for (let layer of layersUnder(whole, 0)) {
    for (let last = joined.at(-1); last; last = joined.at(-1)) {
      const isThin = last.base > 0 && heightsM[layer.base] - heightsM[last.top] <= THICKEST_BLIP_M;
      const isBlip = isThin || m[layer.base] - m[last.top] < NOISE_M_UNITS;
      if (!isBlip || m[layer.top] > m[last.top] || m[layer.base] > m[last.base]) break;
      layer = { base: last.base, top: layer.top };
      joined.pop();
    }
    joined.push(layer);
  }
  return joined
    .filter(({ base, top }) => m[base] - m[top] >= minDeficit)
    .map((layer) => describe(whole, layer));
}
