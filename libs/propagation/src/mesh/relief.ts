import type { Surface } from '../discrete/surface.js';
import { sinOfSlope } from './rays.js';

/** What the terrain adds to the angles and heights that a mesh must hold. */
export interface Relief {
  readonly isLevel: boolean;
  readonly lowestM: number;
  readonly highestM: number;
  /** Of the grid's floor. */
  readonly steepestSin: number;
  /** The steepest stretch of a string pulled taut from the source, over the terrain, to a receiver. */
  readonly detourSin: (rangeM: number, heightM: number) => number;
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
    detourSin: (rangeM, heightM) => {
      if (isLevel) return 0;
      const receiverM = groundM(rangeM) + heightM;
      const between = points.filter(({ x }) => x > 0 && x < rangeM);
      return sinOfSlope(
        between.reduce(
          (most, { x, ground }) =>
            Math.max(most, (ground - sourceM) / x, (ground - receiverM) / (rangeM - x)),
          Math.abs(receiverM - sourceM) / rangeM,
        ),
      );
    },
    dispersionM: (rangeM, sin) =>
      stretches.reduce(
        (total, s) => total + Math.max(0, Math.min(rangeM, s.toM) - s.fromM) * (sin + s.sin) ** 6,
        0,
      ),
  };
}
