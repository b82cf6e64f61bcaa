// A wave travels over the water, but many maps give the seabed.
import type { Terrain } from 'ductwave/propagation';
import type { Place } from '../document/read.js';
import { leastOf } from '../extent.js';
import { metres } from '../text/refusal.js';

/** Tides and a map's errors. */
const LEVEL_WITHIN_M = 1;
/** Polders and deltas lie above this. */
const LOWEST_USUAL_LAND_M = -10;

/** The terrain with all that lies under a level raised to it, and a point at each shore. */
export function flooded({ rangesM, heightsM }: Terrain, levelM: number): Terrain {
  const points = rangesM.flatMap((rangeM, i) => {
    const point = [rangeM, Math.max(heightsM[i], levelM)];
    const share = (levelM - heightsM[i - 1]) / (heightsM[i] - heightsM[i - 1]);
    const shoreM = Number((rangesM[i - 1] + share * (rangeM - rangesM[i - 1])).toFixed(3));
    return shoreM > rangesM[i - 1] && shoreM < rangeM ? [[shoreM, levelM], point] : [point];
  });
  return { rangesM: points.map(([rangeM]) => rangeM), heightsM: points.map(([, heightM]) => heightM) };
}

/** Whether what lies under 0 is mostly level, as water is whose heights count from another datum. */
function hasLevelFloor({ rangesM, heightsM }: Terrain, lowestM: number): boolean {
  const lengthM = (counts: (a: number, b: number) => boolean): number =>
    rangesM.reduce(
      (sum, rangeM, i) =>
        i > 0 && counts(heightsM[i - 1], heightsM[i]) ? sum + rangeM - rangesM[i - 1] : sum,
      0,
    );
  return (
    2 * lengthM((a, b) => Math.max(a, b) < lowestM + LEVEL_WITHIN_M) > lengthM((a, b) => Math.min(a, b) < 0)
  );
}

/** Raises what is surely a seabed, and doubts what may be one. `isFromMap` says that 0 is likely to be sea level. */
export function withSeaSurface(
  terrain: Terrain,
  isSeaAt: (rangeM: number) => boolean,
  isFromMap: boolean,
  place: Place,
): Terrain {
  const { rangesM, heightsM } = terrain;
  const lowestM = leastOf(heightsM);
  if (heightsM.every((heightM) => heightM < lowestM + LEVEL_WITHIN_M)) return terrain;
  const isUnderSea = heightsM.some((heightM, i) => heightM < -LEVEL_WITHIN_M && isSeaAt(rangesM[i]));
  const fall = `falls to ${metres(-lowestM)} below sea level at ${metres(rangesM[heightsM.indexOf(lowestM)])}`;
  const keep = `"seaLevelM: ${Math.floor(lowestM)}" keeps the heights as they are`;
  if (isUnderSea && !hasLevelFloor(terrain, lowestM)) {
    place.warn(
      `${fall}. That is taken as the seabed, and raised to the water at 0 m. Add "seaLevelM: 0" to confirm it; ${keep}.`,
    );
    return flooded(terrain, 0);
  }
  if (isUnderSea || (isFromMap && lowestM < LOWEST_USUAL_LAND_M))
    place.warn(
      `${fall}, and the wave is made to follow it. If that is the seabed, add "seaLevelM: 0"; ${keep}.`,
    );
  return terrain;
}
