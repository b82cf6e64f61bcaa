// Places on the WGS 84 ellipsoid.
import { RAD_PER_DEG } from '#internal/propagation';

/** @inline */
export interface Position {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
}

export const LATITUDE_DEG = [-90, 90] as const;
/** Some maps count from 0 to 360. */
export const LONGITUDE_DEG = [-180, 360] as const;

const EQUATOR_RADIUS_M = 6378137;
const ECCENTRICITY_SQUARED = 6.69437999014e-3;
const MEAN_RADIUS_M = 6371009;
export const METRES_PER_DEG = MEAN_RADIUS_M * RAD_PER_DEG;

function fromCentreM({ latitudeDeg, longitudeDeg }: Position): number[] {
  const [latitude, longitude] = [latitudeDeg * RAD_PER_DEG, longitudeDeg * RAD_PER_DEG];
  const normalM = EQUATOR_RADIUS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2);
  return [
    normalM * Math.cos(latitude) * Math.cos(longitude),
    normalM * Math.cos(latitude) * Math.sin(longitude),
    normalM * (1 - ECCENTRICITY_SQUARED) * Math.sin(latitude),
  ];
}

/** Along the surface: the exact chord, bent to the mean radius. Within 1 m up to 400 km. */
export function distanceM(a: Position, b: Position): number {
  const [from, to] = [fromCentreM(a), fromCentreM(b)];
  const chordM = Math.hypot(...from.map((value, i) => to[i] - value));
  return 2 * MEAN_RADIUS_M * Math.asin(Math.min(1, chordM / (2 * MEAN_RADIUS_M)));
}

/** The place on the great circle that lies over a given share of the chord from `a` to `b`. */
export function between(a: Position, b: Position, share: number): Position {
  const to = fromCentreM(b);
  const [x, y, z] = fromCentreM(a).map((value, i) => value + share * (to[i] - value));
  return {
    latitudeDeg: Math.atan2(z, (1 - ECCENTRICITY_SQUARED) * Math.hypot(x, y)) / RAD_PER_DEG,
    longitudeDeg: Math.atan2(y, x) / RAD_PER_DEG,
  };
}
