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
  /** The greatest and the RMS slope of the grid's floor. */
  readonly steepestSin: number;
  readonly typicalSin: number;
  /** The steepest wave on its way to or from a bounce on another leg. */
  readonly passingSin: number;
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

  const spanM = extremesOf([antenna, ...ground, ...receivers.map(standing)]).highestM - whole.lowestM;
  /** A bounce turns a wave by twice the slope; but one that steep soon leaves the heights at which anything stands. */
  const passingSlope = ({ fromM, toM, followedSlope }: Leg): number =>
    ground.reduce((most, to, i) => {
      if (i === 0 || (ground[i - 1][0] >= fromM && to[0] <= toM)) return most;
      const distanceM = Math.max(0, fromM - to[0], ground[i - 1][0] - toM);
      const turn = 2 * Math.min(followedSlope, Math.abs(slopeBetween(ground[i - 1], to)));
      return turn > most ? Math.max(most, Math.min(turn, spanM / distanceM)) : most;
    }, 0);

  const reliefOf: Landscape['reliefOf'] = (leg) => {
    const { cornersM, floorM, blockedM } = surfaceOf(terrain, leg);
    const floorsM = cornersM.map(floorM);
    const sins = cornersM
      .slice(1)
      .map((x, i) => sinOfSlope(Math.abs(floorsM[i + 1] - floorsM[i]) / (x - cornersM[i])));
    const extremes = extremesOf(cornersTo(leg.fromM, leg.toM));
    return {
      ...extremes,
      isLevel: extremes.isLevel || leg.followedSlope === 0,
      steepestSin: sins.reduce((a, b) => Math.max(a, b)),
      typicalSin: Math.sqrt(
        sins.reduce((total, sin, i) => total + sin * sin * (cornersM[i + 1] - cornersM[i]), 0) /
          (leg.toM - leg.fromM),
      ),
      passingSin: sinOfSlope(passingSlope(leg)),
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
