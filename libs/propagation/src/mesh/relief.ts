import type { Surface } from '../discrete/surface.js';
import { sinOfSlope } from './rays.js';

/** The two ends of a string pulled taut from the source, over the terrain, to a receiver. */
export interface Detour {
  readonly leavingSin: number;
  readonly arrivingSin: number;
}

export const NO_DETOUR: Detour = { leavingSin: 0, arrivingSin: 0 };

/** What the terrain adds to the angles and heights that a mesh must hold. */
export interface Relief {
  readonly isLevel: boolean;
  readonly lowestM: number;
  readonly highestM: number;
  /** Of the grid's floor. */
  readonly steepestSin: number;
  readonly detour: (rangeM: number, heightM: number) => Detour;
  /** ∫ (sin θ + the floor's slope)⁶ dx up to a range. */
  readonly dispersionM: (rangeM: number, sin: number) => number;
}

export function reliefOf({ cornersM, floorM, groundM }: Surface, sourceM: number): Relief {
  const points = cornersM.map((x) => ({ x, floor: floorM(x), ground: groundM(x) }));
  const stretches = points.slice(1).map(({ x, floor }, i) => ({
    fromM: points[i].x,
    toM: x,
    sin: sinOfSlope(Math.abs(floor - points[i].floor) / (x - points[i].x)),
  }));
  const isLevel = points.every(({ ground }) => ground === 0);
  return {
    isLevel,
    lowestM: points.reduce((least, { floor }) => Math.min(least, floor), 0),
    highestM: points.reduce((most, { ground }) => Math.max(most, ground), 0),
    steepestSin: stretches.reduce((most, { sin }) => Math.max(most, sin), 0),
    detour: (rangeM, heightM) => {
      if (isLevel) return NO_DETOUR;
      const receiverM = groundM(rangeM) + heightM;
      const between = points.filter(({ x }) => x > 0 && x < rangeM);
      const straight = Math.abs(receiverM - sourceM) / rangeM;
      return {
        leavingSin: sinOfSlope(
          between.reduce((most, { x, ground }) => Math.max(most, (ground - sourceM) / x), straight),
        ),
        arrivingSin: sinOfSlope(
          between.reduce((most, { x, ground }) => Math.max(most, (ground - receiverM) / (rangeM - x)), 0),
        ),
      };
    },
    dispersionM: (rangeM, sin) =>
      stretches.reduce(
        (total, s) => total + Math.max(0, Math.min(rangeM, s.toM) - s.fromM) * (sin + s.sin) ** 6,
        0,
      ),
  };
}
