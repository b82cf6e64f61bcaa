// What every source of terrain gives, and how it becomes a terrain.
import type { Terrain } from 'ductwave/propagation';
import { RANGES } from '../ranges.js';
import { curveThrough } from '../table/curve.js';
import { counted, located, metres, refuse } from '../text/refusal.js';

export interface TerrainFile extends Terrain {
  /** Absent where there are none. */
  readonly warnings?: readonly string[];
}

export interface GroundPoint {
  readonly rangeM: number;
  /** Undefined at a void. */
  readonly heightM?: number;
  /** Absent in a tile. */
  readonly line?: number;
}

export interface Survey {
  readonly points: GroundPoint[];
  readonly doubts: readonly string[];
}

const NO_HEIGHT_CODES = new Set([-99999, -32768, -32767, -9999, 9999, 32767, 32768, 65535, 99999]);
/** GIS programs mark a void with the most extreme float. */
const FLOAT_CODE = 1e20;

export const isNoHeight = (value: number): boolean =>
  NO_HEIGHT_CODES.has(value) || !(Math.abs(value) < FLOAT_CODE);

function checkPoint({ rangeM, heightM = 0, line }: GroundPoint): void {
  const [[nearestM, furthestM], [lowestM, highestM]] = [RANGES.rangeM, RANGES.terrainM];
  if (!(rangeM >= nearestM && rangeM <= furthestM))
    refuse(
      `the range ${metres(rangeM)} is outside ${nearestM} to ${furthestM} m. Give distances from the source, or both map coordinates, headed "easting_m,northing_m" or "lat,lon".`,
      line,
    );
  if (!(heightM >= lowestM && heightM <= highestM))
    refuse(
      `the height ${metres(heightM)} at ${metres(rangeM)} is outside ${lowestM} to ${highestM} m. Give heights in metres, or head their column like "height_ft".`,
      line,
    );
}

/** Voids are left out with a warning, since a hill may stand in one. */
export function terrainOf(name: string, { points, doubts }: Survey): TerrainFile {
  points.forEach(checkPoint);
  const known = points.flatMap(({ rangeM, heightM, line = 0 }) =>
    heightM === undefined ? [] : { x: rangeM, y: heightM, line },
  );
  const { xs, ys } = curveThrough(known, 'range');
  if (xs.length < 2) refuse('terrain needs at least two points with a range and a height.');
  const warnings = doubts.map((doubt) => located(name, doubt));
  const first = points.find(({ heightM }) => heightM === undefined);
  if (first) {
    const remedy = first.line
      ? 'Fill in the missing heights'
      : 'Use tiles without voids, or give gapHeightM,';
    const message =
      `left out ${counted(points.length - known.length, 'point')} with no height, the first at ${metres(first.rangeM)}. ` +
      `The ground is taken as straight across a gap, and as level past an end. ${remedy} if that is wrong.`;
    warnings.push(located(name, message, first.line));
  }
  return { rangesM: xs, heightsM: ys, ...(warnings.length > 0 && { warnings }) };
}
