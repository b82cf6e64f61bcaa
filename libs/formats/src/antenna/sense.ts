// Whether a pattern's numbers can be what they are said to be: decibels of gain against elevation.
import type { AntennaPattern } from 'ductwave/propagation';
import { leastOf, mostOf } from '../extent.js';

const HALF_POWER_DB = 3;
/** How far rounding may move a peak that was scaled to 0 dB or to 1. */
const ROUNDING = 0.1;
const STEEPEST_BEAM_DEG = 45;
const LEAST_TILT_DEG = 1;

type Measure = 'attenuations' | 'ratios';

/** Of the angles with this gain, the nearest to the axis. */
const angleDegOf = ({ anglesDeg, gainsDb }: AntennaPattern, gainDb: number): number =>
  anglesDeg.filter((_, i) => gainsDb[i] === gainDb).reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));

export const peakDegOf = (pattern: AntennaPattern): number => angleDegOf(pattern, mostOf(pattern.gainsDb));

/** Whether the gain dips where a beam would peak. */
function isHollow(pattern: AntennaPattern): boolean {
  const { gainsDb } = pattern;
  const [leastDb, mostDb] = [leastOf(gainsDb), mostOf(gainsDb)];
  const isDipNearer = Math.abs(angleDegOf(pattern, leastDb)) < Math.abs(peakDegOf(pattern));
  const endsDb = Math.min(gainsDb[0], gainsDb[gainsDb.length - 1]);
  return (
    (isDipNearer && mostDb - leastDb > 1) ||
    (Math.abs(leastDb) <= ROUNDING && endsDb - leastDb >= HALF_POWER_DB)
  );
}

const hasBothSides = ({ anglesDeg }: AntennaPattern): boolean =>
  anglesDeg[0] < 0 && anglesDeg[anglesDeg.length - 1] > 0;

function likelyMeasure(pattern: AntennaPattern): Measure | undefined {
  const [least, most] = [leastOf(pattern.gainsDb), mostOf(pattern.gainsDb)];
  if (Math.abs(least) <= ROUNDING && isHollow(pattern)) return 'attenuations';
  const isScaled = (most >= 0.5 && most <= 1 + ROUNDING) || (most >= 90 && most <= 100);
  return isScaled && least >= 0 && least < most ? 'ratios' : undefined;
}

/** What the numbers are in place of gains in dB, where a whole beam shows it. Gains that peak at 0 dB are never mistaken. */
export const mistakenMeasure = (pattern: AntennaPattern): Measure | undefined =>
  hasBothSides(pattern) ? likelyMeasure(pattern) : undefined;

/** The same on weaker signs. */
function suspectedMeasure(pattern: AntennaPattern): Measure | undefined {
  const { anglesDeg, gainsDb } = pattern;
  const axisDb = gainsDb[anglesDeg.findIndex((deg) => deg >= 0)];
  if (isHollow(pattern) && axisDb < Math.min(gainsDb[0], gainsDb[gainsDb.length - 1])) return 'attenuations';
  // Sidelobes crowd just above 0 as ratios, and nowhere in decibels.
  const isCrowded =
    leastOf(gainsDb) >= 0 && 3 * gainsDb.filter((gain) => gain > 0 && gain < 1).length > gainsDb.length;
  return isCrowded ? 'ratios' : likelyMeasure(pattern);
}

/** What is odd about a pattern on an antenna tilted by `tiltDeg`, but possible. */
export function patternDoubts(pattern: AntennaPattern, tiltDeg: number): string[] {
  const [measure, peakDeg, { anglesDeg }] = [suspectedMeasure(pattern), peakDegOf(pattern), pattern];
  const isTiltedTwice =
    Math.abs(peakDeg) >= LEAST_TILT_DEG && Math.abs(tiltDeg - peakDeg) < LEAST_TILT_DEG / 2;
  return [
    measure &&
      `looks as if it held ${measure}, but is read as dB of gain, which are highest in the beam. Check its signs and its unit.`,
    !measure &&
      Math.abs(peakDeg) > STEEPEST_BEAM_DEG &&
      `peaks at ${peakDeg}°. Its angles must count upward from the horizon, not from the zenith.`,
    !hasBothSides(pattern) &&
      `runs from ${anglesDeg[0]}° to ${anglesDeg.at(-1)}°, so nothing is sent to the other side of its axis. Give both sides.`,
    isTiltedTwice &&
      `has a tilt of ${peakDeg}°, and tiltDeg adds to it. If they are the same tilt, leave tiltDeg out.`,
  ].filter((doubt) => typeof doubt === 'string');
}
