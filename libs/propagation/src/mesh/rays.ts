/**
 * Rays in layered air. Along a ray, M − sin²θ/(2·10⁻⁶) is constant: the M at which it would run level.
 * The lower that level, the steeper the ray, so one number bounds all the rays that matter.
 */
import { mAt, type Profile, STANDARD_GRADIENT } from 'ductwave/atmosphere';
import { lastAtOrBelow } from '#internal/atmosphere';
import { INDEX_PER_M_UNIT } from '../physics.js';

/** Steeper waves than this, about 64°, are left out. */
export const STEEPEST_SIN = 0.9;
/** The mean climb, over the whole path, of a ray that a duct brings back down within it. */
export const TURNED_SLOPE = 0.002;
const LEG_SAMPLES = 16;
const BISECTIONS = 12;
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
  // Typed arrays and plain loops, since a series of profiles spends much of its time here.
  const squares = new Float64Array(LEG_SAMPLES * legsM.length);
  const risesM = legsM.map(([from, to], leg) => {
    for (let i = 0; i < LEG_SAMPLES; i++)
      squares[leg * LEG_SAMPLES + i] =
        2 * INDEX_PER_M_UNIT * (mAt(profile, from + ((i + 0.5) * (to - from)) / LEG_SAMPLES) - leastM);
    return Math.abs(to - from);
  });
  const rangeAt = (shallowestSin: number): number => {
    let total = 0;
    for (let i = 0; i < squares.length; i++) {
      const square = Math.min(1, Math.max(0, squares[i] + shallowestSin * shallowestSin));
      total += risesM[(i / LEG_SAMPLES) | 0] * Math.sqrt(1 / square - 1);
    }
    return total / LEG_SAMPLES;
  };
  let [low, high] = [0, sinOfSlope(risesM.reduce((a, b) => a + b) / rangeM)];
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
}

/** The heights at which M's gradient changes, and heights all through the layers in which M falls. */
function bends(profile: Profile, aboveM: number): { heightM: number; changePerM: number }[] {
  const { heightsM, m } = profile;
  const gradientAbove = (i: number): number =>
    i < 0 || i + 1 === m.length ? STANDARD_GRADIENT : (m[i + 1] - m[i]) / (heightsM[i + 1] - heightsM[i]);
  const found: ReturnType<typeof bends> = [];
  for (let i = Math.max(0, lastAtOrBelow(heightsM, aboveM)); i < m.length; i++) {
    const gradient = gradientAbove(i);
    found.push({ heightM: heightsM[i], changePerM: Math.abs(gradient - gradientAbove(i - 1)) });
    const cuts = gradient < 0 ? Math.min(TRAPPING_LAYER_CUTS, Math.ceil(m[i] - m[i + 1])) : 0;
    for (let cut = 1; cut <= cuts; cut++)
      found.push({
        heightM: heightsM[i] + (cut * (heightsM[i + 1] - heightsM[i])) / cuts,
        changePerM: -gradient,
      });
  }
  return found.filter(({ heightM }) => heightM > aboveM);
}

/** By the weakest that counts: the layers above the source and the receivers that send a wave back down within the range. */
export function echoes(profile: Profile, search: EchoSearch): (weakest: number) => Echo[] {
  const { wavenumberPerM, sourceM, receiverM, rangeM, reachSinAt } = search;
  let least = extremesBetween(profile, Math.min(sourceM, receiverM), Math.max(sourceM, receiverM)).least;
  const layers = bends(profile, Math.max(sourceM, receiverM)).map(({ heightM, changePerM }) => {
    const m = mAt(profile, heightM);
    const leastM = (least = Math.min(least, m));
    const legsM = [
      [sourceM, heightM],
      [receiverM, heightM],
    ] as const;
    let levelM: number | undefined;
    return {
      heightM,
      changePerM,
      m,
      leastM,
      level: () => (levelM ??= levelThrough(profile, legsM, rangeM, leastM)),
    };
  });
  const atSourceM = mAt(profile, sourceM);
  return (weakest) => {
    const reachSin = Math.min(STEEPEST_SIN, reachSinAt(weakest));
    const heard: Echo[] = [];
    for (const { heightM, changePerM, m, leastM, level } of layers) {
      // A corner reflects |Δ(m²)′|/(8k sin³θ) of a wave's amplitude.
      const reflected = (levelM: number): number =>
        (INDEX_PER_M_UNIT * changePerM) / (4 * wavenumberPerM * sinAt(m, levelM) ** 3);
      if (
        reflected(leastM) < weakest ||
        sinOfSlope((2 * heightM - sourceM - receiverM) / rangeM) > reachSin + sinAt(m, leastM)
      )
        continue;
      const [levelM, strength] = [level(), Math.min(1, reflected(level()))];
      if (
        strength >= weakest &&
        sinAt(atSourceM, levelM) <= Math.min(reachSin, reachSinAt(weakest / strength))
      )
        heard.push({ heightM, levelM, strength });
    }
    return heard;
  };
}
