import { groundAlong, groundCornersM, surfaceOf } from '../discrete/surface.js';
import { type Corner, slopeBetween, upperHull } from '../hull.js';
import type { Receiver, Scene } from '../scene.js';
import { type Leg, pathEndM } from './plan.js';
import { sinOfSlope } from './rays.js';

/** How steeply a string, pulled taut from the source over the terrain to a receiver, climbs and falls. */
export interface Detour {
  readonly leavingSin: number;
  readonly arrivingSin: number;
}

export const NO_DETOUR: Detour = { leavingSin: 0, arrivingSin: 0 };

/** The terrain of the whole path. Heights count from the ground at the source. */
export interface Landscape {
  readonly isLevel: boolean;
  readonly lowestM: number;
  readonly highestM: number;
  readonly groundM: (rangeM: number) => number;
  /** To a receiver, between two ranges. */
  readonly detourTo: (receiver: Receiver) => (fromM: number, toM: number) => Detour;
  readonly reliefOf: (leg: Leg) => Relief;
}

/** What the terrain adds to the angles and heights that the mesh of one leg must hold. */
export interface Relief {
  /** Whether the grid's floor, and so its top, stays at one height. */
  readonly isLevel: boolean;
  readonly lowestM: number;
  readonly highestM: number;
  /** Of the grid's floor, or of a wave that skims the ground into the leg or out of it. */
  readonly steepestSin: number;
  readonly corners: number;
  readonly blockedShare: number;
  /** ∫ (sin θ + the floor's slope)⁶ dx up to a range. */
  readonly dispersionM: (rangeM: number, sin: number) => number;
}

const extremesOf = (points: readonly Corner[]): Pick<Relief, 'isLevel' | 'lowestM' | 'highestM'> => {
  const lowestM = points.reduce((least, [, z]) => Math.min(least, z), Infinity);
  const highestM = points.reduce((most, [, z]) => Math.max(most, z), -Infinity);
  return { isLevel: lowestM === highestM, lowestM, highestM };
};

export function landscapeOf(scene: Scene): Landscape {
  const { terrain, source, receivers } = scene;
  const groundM = groundAlong(terrain);
  const cornersTo = (fromM: number, toM: number): Corner[] =>
    groundCornersM(terrain, fromM, toM).map((x) => [x, groundM(x)]);
  const ground = cornersTo(0, pathEndM(scene));
  const whole = extremesOf(ground);
  const antenna: Corner = [0, source.heightM];
  const standing = ({ rangeM, heightM }: Receiver): Corner => [rangeM, groundM(rangeM) + heightM];

  const detourTo: Landscape['detourTo'] = (receiver) => {
    if (whole.isLevel) return () => NO_DETOUR;
    const end = standing(receiver);
    const string = upperHull([antenna, ...ground.filter(([x]) => x > 0 && x < end[0]), end]);
    const slopeInto = (corner: number): number => slopeBetween(string[corner - 1], string[corner]);
    return (fromM, toM) => {
      const [first, last] = [
        string.findIndex(([x]) => x > fromM),
        string.findIndex(([x]) => x >= Math.min(toM, end[0])),
      ];
      return {
        leavingSin: sinOfSlope(Math.max(slopeInto(first), Math.abs(slopeBetween(antenna, end)))),
        arrivingSin: last > 1 ? sinOfSlope(Math.max(0, -slopeInto(last))) : 0,
      };
    };
  };

  /** The steepest slope from the ground at a range up to any of the points. */
  const skyline = (rangeM: number, points: readonly Corner[]): number => {
    const hereM = groundM(rangeM);
    return points.reduce((most, [x, z]) => Math.max(most, (z - hereM) / Math.abs(x - rangeM)), 0);
  };
  const steepest = ground
    .slice(1)
    .reduce((most, to, i) => Math.max(most, Math.abs(slopeBetween(ground[i], to))), 0);
  const sights = [antenna, ...ground, ...receivers.map(standing)];

  const reliefOf: Landscape['reliefOf'] = (leg) => {
    const { cornersM, floorM, blockedM } = surfaceOf(terrain, leg);
    const floorsM = cornersM.map(floorM);
    const sins = cornersM
      .slice(1)
      .map((x, i) => sinOfSlope(Math.abs(floorsM[i + 1] - floorsM[i]) / (x - cornersM[i])));
    const skimming = Math.max(
      skyline(
        leg.fromM,
        sights.filter(([x]) => x < leg.fromM),
      ),
      skyline(
        leg.toM,
        sights.filter(([x]) => x > leg.toM),
      ),
    );
    const extremes = extremesOf(cornersTo(leg.fromM, leg.toM));
    return {
      ...extremes,
      isLevel: extremes.isLevel || leg.followedSlope === 0,
      steepestSin: sins.reduce(
        (a, b) => Math.max(a, b),
        sinOfSlope(Math.min(skimming, steepest, leg.followedSlope)),
      ),
      corners: sins.length,
      blockedShare:
        cornersM
          .slice(1)
          .reduce((total, x, i) => total + (blockedM((x + cornersM[i]) / 2) > 0 ? x - cornersM[i] : 0), 0) /
        (leg.toM - leg.fromM),
      dispersionM: (rangeM, sin) => {
        let total = 0;
        for (let i = 0; i < sins.length && cornersM[i] < rangeM; i++) {
          const square = (sin + sins[i]) * (sin + sins[i]);
          total += (Math.min(rangeM, cornersM[i + 1]) - cornersM[i]) * square * square * square;
        }
        return total;
      },
    };
  };
  return { ...whole, groundM, detourTo, reliefOf };
}
