// Whether a terrain's numbers can mean what their headings say.
import type { Terrain } from 'ductwave/propagation';
import type { Place } from '../document/read.js';
import { leastOf, mostOf } from '../extent.js';
import { metres } from '../text/refusal.js';

/** Terrain that covers less of the path than this was given in kilometres. */
export const LEAST_SHARE_OF_PATH = 1 / 200;
/** Eastings start here. */
const LEAST_COORDINATE_M = 1e5;
/** Rise and fall over range. Alpine paths have about 0.4. */
const STEEPEST_MEAN_SLOPE = 1;
const METRES_PER_FOOT = 0.3048;
const HIGHEST_SUMMIT_M = 8850;
/** A point this far off both its neighbours, and so many times further than any other step, is no ground. */
const SPIKE = { leastM: 50, times: 4, leastPoints: 7 };

const stepsOf = (heightsM: readonly number[]): number[] =>
  heightsM.slice(1).map((next, i) => Math.abs(next - heightsM[i]));

/** `pathM` is 0 where the receivers are not known yet. */
export function checkRanges(
  { rangesM, heightsM }: Terrain,
  pathM: number,
  isFile: boolean,
  place: Place,
): void {
  const [startM, endM] = [rangesM[0], rangesM[rangesM.length - 1]];
  const isFarOut = startM > endM - startM;
  const coordinates =
    `runs from ${metres(startM)} to ${metres(endM)}, but ranges count from the source. Are these map coordinates? ` +
    'Then give both in a file, headed "easting_m,northing_m" or "lat,lon".';
  const inUnit = (unit: string): string =>
    isFile ? `Then head their column "range_${unit}".` : 'Give them in metres.';
  if (endM < LEAST_SHARE_OF_PATH * pathM)
    place.refuse(
      isFarOut
        ? `${coordinates} Or are they in kilometres? ${inUnit('km')}`
        : `ends at ${endM} m on a path of ${pathM} m. Are its ranges in kilometres? ${inUnit('km')}`,
    );
  const slope = stepsOf(heightsM).reduce((sum, stepM) => sum + stepM, 0) / endM;
  if (startM >= (pathM || (isFarOut ? LEAST_COORDINATE_M : Infinity)))
    (isFile && isFarOut && startM >= LEAST_COORDINATE_M && pathM > 0 ? place.refuse : place.warn)(
      coordinates,
    );
  else if (isFile && slope > STEEPEST_MEAN_SLOPE)
    place.warn(
      `rises or falls by ${slope.toFixed(1)} m in each metre, on average. Are its ranges in kilometres, or its heights in feet? Then head them "range_km" or "height_ft".`,
    );
  else if (Math.abs((endM * METRES_PER_FOOT) / pathM - 1) < 0.01)
    place.warn(
      `ends at ${metres(endM)}, which is the path's length in feet. Are its ranges in feet? ${inUnit('ft')}`,
    );
}

/** A code such as 0 or -99 that stands for a void shows as a hole. A lone peak may be a knife edge, and is let be. */
function holeIn(heightsM: readonly number[]): number | undefined {
  // A run of one code counts as one point.
  const distinct = heightsM.filter((heightM, i) => heightM !== heightsM[i - 1]);
  const lowestM = leastOf(distinct);
  const rest = distinct.filter((heightM) => heightM !== lowestM);
  const isRare = 4 * heightsM.filter((heightM) => heightM === lowestM).length < heightsM.length;
  if (!isRare || distinct.length < SPIKE.leastPoints) return undefined;
  const dropM = leastOf(rest) - lowestM;
  const isHole = dropM > Math.max(SPIKE.leastM, SPIKE.times * mostOf(stepsOf(rest)));
  return isHole ? heightsM.indexOf(lowestM) : undefined;
}

export function checkHeights({ rangesM, heightsM }: Terrain, place: Place): void {
  const highestM = mostOf(heightsM.map(Math.abs));
  if (mostOf(heightsM) > HIGHEST_SUMMIT_M)
    place.warn(
      `reaches ${metres(highestM)}, above any mountain. Are its heights in feet? Then head their column "height_ft".`,
    );
  const areFine =
    2 * heightsM.filter((heightM) => heightM !== Number(heightM.toFixed(1))).length > heightsM.length;
  if (highestM > 0 && 1000 * highestM < HIGHEST_SUMMIT_M && (highestM < 1 || areFine))
    place.warn(
      `has no height beyond ${metres(highestM)}. Are its heights in kilometres? Then head their column "height_km".`,
    );
  const hole = holeIn(heightsM);
  if (hole !== undefined)
    place.warn(
      `drops to ${metres(heightsM[hole])} at ${metres(rangesM[hole])}, far under the ground around. If that is a code for a missing height, leave its cell empty.`,
    );
}
