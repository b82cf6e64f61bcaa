/**
 * Rays in layered air. Along a ray, M − sin²θ/(2·10⁻⁶) is constant: the M at which it would run level.
 * The lower that level, the steeper the ray, so one number bounds all the rays that matter.
 */
import { mAt, type Profile } from 'ductwave/atmosphere';
import { lastAtOrBelow } from '#internal/atmosphere';
import { INDEX_PER_M_UNIT } from '../physics.js';

/** Steeper waves than this, about 64°, are left out. */
export const STEEPEST_SIN = 0.9;
/** The mean climb, over the whole path, of a ray that a duct brings back down within it. */
export const TURNED_SLOPE = 0.002;
const LEG_SAMPLES = 16;
const BISECTIONS = 16;
const TRAPPING_LAYER_CUTS = 8;

export const sinAt = (m: number, levelM: number): number =>
  Math.sqrt(2 * INDEX_PER_M_UNIT * Math.max(0, m - levelM));
export const levelOf = (m: number, sin: number): number => m - sin ** 2 / (2 * INDEX_PER_M_UNIT);
export const sinOfSlope = (slope: number): number => Math.sin(Math.atan(slope));

export function extremesBetween(
  profile: Profile,
  fromM: number,
  toM: number,
): { least: number; most: number } {
  const { heightsM, m } = profile;
  const ends = [mAt(profile, fromM), mAt(profile, toM)];
  let [least, most] = [Math.min(...ends), Math.max(...ends)];
  for (let i = lastAtOrBelow(heightsM, fromM) + 1; i < heightsM.length && heightsM[i] < toM; i++) {
    least = Math.min(least, m[i]);
    most = Math.max(most, m[i]);
  }
  return { least, most };
}

/** Of the air under a height, but for its lowest quarter, where an evaporation duct would mislead. */
export const meanGradient = (profile: Profile, topM: number): number =>
  topM > 0 ? (mAt(profile, topM) - mAt(profile, topM / 4)) / (0.75 * topM) : 0;

/** The level of the shallowest ray, at or under `leastM`, that climbs or falls through all the legs within the range. */
export function levelThrough(
  profile: Profile,
  legsM: readonly (readonly [number, number])[],
  rangeM: number,
  leastM: number,
): number {
  const samples = legsM.flatMap(([from, to]) =>
    Array.from({ length: LEG_SAMPLES }, (_, i) => ({
      m: mAt(profile, from + ((i + 0.5) * (to - from)) / LEG_SAMPLES),
      riseM: Math.abs(to - from) / LEG_SAMPLES,
    })),
  );
  const rangeAt = (shallowestSin: number): number =>
    samples.reduce((total, { m, riseM }) => {
      const sin = Math.min(1, sinAt(m, levelOf(leastM, shallowestSin)));
      return total + (riseM * Math.sqrt(1 - sin ** 2)) / sin;
    }, 0);
  let [low, high] = [0, sinOfSlope(samples.reduce((total, { riseM }) => total + riseM, 0) / rangeM)];
  for (let i = 0; i < BISECTIONS; i++) {
    if (rangeAt((low + high) / 2) > rangeM) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return levelOf(leastM, high);
}

export interface Echo {
  readonly heightM: number;
  readonly levelM: number;
  /** The share of the wave's amplitude that comes back. */
  readonly strength: number;
}

export interface EchoSearch {
  readonly wavenumberPerM: number;
  readonly sourceM: number;
  /** The highest receiver. */
  readonly receiverM: number;
  readonly rangeM: number;
  /** The steepest elevation at which the beam has this share of its peak amplitude. */
  readonly reachSinAt: (amplitude: number) => number;
  readonly weakest: number;
}

/** The heights at which M's gradient changes, and heights all through the layers in which M falls. */
function bends({ heightsM, m }: Profile, aboveM: number): { heightM: number; changePerM: number }[] {
  const gradientAbove = (z: number, spanM: number): number =>
    (mAt({ heightsM, m }, z + spanM) - mAt({ heightsM, m }, z)) / spanM;
  return heightsM
    .flatMap((heightM, i) => {
      const spanM = (heightsM[i + 1] ?? heightM + 1) - heightM;
      const belowM = heightsM[i - 1] ?? heightM - 1;
      const gradient = gradientAbove(heightM, spanM);
      const corner = { heightM, changePerM: Math.abs(gradient - gradientAbove(belowM, heightM - belowM)) };
      const cuts = gradient < 0 ? Math.min(TRAPPING_LAYER_CUTS, Math.ceil(-gradient * spanM)) : 0;
      return [
        corner,
        ...Array.from({ length: cuts }, (_, cut) => ({
          heightM: heightM + ((cut + 1) * spanM) / cuts,
          changePerM: -gradient,
        })),
      ];
    })
    .filter(({ heightM }) => heightM > aboveM);
}

/** The layers above the source and the receivers that send a noticeable wave back down within the range. */
export function echoes(profile: Profile, search: EchoSearch): Echo[] {
  const { wavenumberPerM, sourceM, receiverM, rangeM, reachSinAt, weakest } = search;
  const reachSin = Math.min(STEEPEST_SIN, reachSinAt(weakest));
  const lowerM = Math.min(sourceM, receiverM);
  let leastM = extremesBetween(profile, lowerM, Math.max(sourceM, receiverM)).least;
  return bends(profile, Math.max(sourceM, receiverM)).flatMap(({ heightM, changePerM }) => {
    const m = mAt(profile, heightM);
    leastM = Math.min(leastM, m);
    // A corner reflects |Δ(m²)′|/(8k sin³θ) of a wave's amplitude.
    const reflected = (levelM: number): number =>
      (INDEX_PER_M_UNIT * changePerM) / (4 * wavenumberPerM * sinAt(m, levelM) ** 3);
    if (
      reflected(leastM) < weakest ||
      sinOfSlope((2 * heightM - sourceM - receiverM) / rangeM) > reachSin + sinAt(m, leastM)
    )
      return [];
    const levelM = levelThrough(
      profile,
      [
        [sourceM, heightM],
        [receiverM, heightM],
      ],
      rangeM,
      leastM,
    );
    const strength = Math.min(1, reflected(levelM));
    const isHeard =
      strength >= weakest &&
      sinAt(mAt(profile, sourceM), levelM) <= Math.min(reachSin, reachSinAt(weakest / strength));
    return isHeard ? [{ heightM, levelM, strength }] : [];
  });
}
