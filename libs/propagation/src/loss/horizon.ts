/** The two radio horizons of a path, over an earth whose radius allows for the air's mean gradient. */
import { mAt } from 'ductwave/atmosphere';
import { CURVATURE_GRADIENT } from '#internal/atmosphere';
import { groundAlong } from '../discrete/surface.js';
import { type Corner, lastTouched, slopeBetween, upperHull } from '../hull.js';
import { INDEX_PER_M_UNIT } from '../physics.js';
import type { Scene } from '../scene.js';

/** The gradient is taken over a kilometre that starts above most of an evaporation duct's deficit. */
export const SURFACE_AIR_M = 10;
const GRADIENT_SPAN_M = 1000;
/** In M units a metre: N falls by 0 to 100 a kilometre in every climate that the ITU's formulas describe. */
const LEAST_GRADIENT = CURVATURE_GRADIENT - 0.1;
/** Between the terrain's points the earth still bulges, so it is sampled at least this often. */
const SAMPLES = 64;

export interface Horizons {
  /** Of the source's horizon. */
  readonly elevationRad: number;
  /** Between the two horizon rays: the scatter angle. */
  readonly angleRad: number;
}

/** One over the earth's effective radius. */
export function curvaturePerM({ profile }: Scene): number {
  const gradient =
    (mAt(profile, SURFACE_AIR_M + GRADIENT_SPAN_M) - mAt(profile, SURFACE_AIR_M)) / GRADIENT_SPAN_M;
  return INDEX_PER_M_UNIT * Math.min(CURVATURE_GRADIENT, Math.max(LEAST_GRADIENT, gradient));
}

/** By height above the ground at one range. Undefined where the source is in sight. */
export function horizonsAt(scene: Scene, rangeM: number): (heightM: number) => Horizons | undefined {
  const [groundM, curvature] = [groundAlong(scene.terrain), curvaturePerM(scene)];
  if (!scene.terrain && curvature * rangeM ** 2 < 2 * scene.source.heightM) return () => undefined;
  const sunken = (x: number, heightM: number): Corner => [x, groundM(x) + heightM - (curvature * x * x) / 2];
  const rangesM = new Set([
    ...(scene.terrain?.rangesM ?? []).filter((x) => x > 0 && x < rangeM),
    // Closest together at the two ends, where low antennas have their horizons.
    ...Array.from(
      { length: SAMPLES - 1 },
      (_, i) => rangeM * Math.sin((Math.PI * (i + 1)) / (2 * SAMPLES)) ** 2,
    ),
  ]);
  const hull = upperHull([
    sunken(0, scene.source.heightM),
    ...Array.from(Float64Array.from(rangesM).sort(), (x) => sunken(x, 0)),
  ]);
  const elevationRad = Math.atan(slopeBetween(hull[0], hull[1]));
  return (heightM) => {
    const receiver = sunken(rangeM, heightM);
    const horizon = lastTouched(hull, receiver);
    if (horizon === 0) return undefined;
    const turnRad = curvature * rangeM;
    const backRad = Math.atan(-slopeBetween(hull[horizon], receiver) - turnRad);
    return { elevationRad, angleRad: turnRad + elevationRad + backRad };
  };
}
