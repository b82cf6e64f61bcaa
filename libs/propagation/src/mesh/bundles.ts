/** The rays that can reach a scene's receivers through one profile. */
import { findDucts, mAt, type Profile } from 'ductwave/atmosphere';
import { wavenumberPerM } from '../physics.js';
import type { Receiver, Scene } from '../scene.js';
import { beamReachSin } from '../source/beam.js';
import { pathEndM } from './plan.js';
import { echoes, extremesBetween, levelThrough, sinAt } from './rays.js';
import { type Detour, type Landscape, NO_DETOUR } from './relief.js';

/** The steepest that a layer can climb and still carry a trapped wave with it. */
const LIFTING_SLOPE = 0.01;

/** The rays that reach one range by one way. */
export interface Bundle {
  readonly rangeM: number;
  /** Of the steepest of them. */
  readonly levelM: number;
  /** The highest air that they cross. */
  readonly topM: number;
  /** The share of their amplitude that arrives. */
  readonly strength: number;
  readonly detour: (fromM: number, toM: number) => Detour;
}

export interface Bundles {
  readonly all: readonly Bundle[];
  /** The highest receiver. */
  readonly receiverM: number;
  /** No ray that matters is higher than this between two ranges. */
  readonly ceilingM: (fromM: number, toM: number) => number;
  /** M under the whole path's ceiling. */
  readonly air: { readonly least: number; readonly most: number };
}

export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

/** At one range, the highest receiver takes the steepest rays. */
export function highestAtEachRange(receivers: readonly Receiver[]): Receiver[] {
  const highest = new Map<number, number>();
  for (const { rangeM, heightM } of receivers)
    highest.set(rangeM, Math.max(heightM, highest.get(rangeM) ?? 0));
  return [...highest].map(([rangeM, heightM]) => ({ rangeM, heightM }));
}

export function bundlesOf(
  scene: Scene,
  profile: Profile,
  landscape: Landscape,
  receivers: readonly (Receiver & Pick<Bundle, 'detour'>)[],
  weakest: number,
): Bundles {
  const { source } = scene;
  const endM = pathEndM(scene);
  const altitudesM = receivers.map(({ rangeM, heightM }) => landscape.groundM(rangeM) + heightM);
  const receiverM = greatest(altitudesM);
  const echoed = echoes(profile, {
    wavenumberPerM: wavenumberPerM(source),
    sourceM: source.heightM,
    receiverM,
    rangeM: endM,
    reachSinAt: (amplitude) => beamReachSin(source, amplitude),
    weakest,
  });
  const lifting = scene.mixing === 'layers' ? findDucts(profile).map(({ topM }) => topM) : [];
  const highestM = greatest([
    source.heightM,
    receiverM,
    landscape.highestM,
    ...echoed.map(({ heightM }) => heightM),
    ...lifting.filter((topM) => topM < source.heightM + LIFTING_SLOPE * endM),
  ]);
  const air = extremesBetween(profile, landscape.lowestM, highestM);

  const direct = receivers.map(({ rangeM, heightM, detour }): Bundle => {
    const topM = Math.max(source.heightM, heightM);
    const legsM = [
      [0, source.heightM],
      [0, heightM],
    ] as const;
    const levelM = levelThrough(profile, legsM, rangeM, extremesBetween(profile, 0, topM).least);
    return { rangeM, levelM, topM: Math.max(topM, receiverM, landscape.highestM), strength: 1, detour };
  });
  const all = [
    ...direct,
    ...echoed.map(({ heightM, levelM, strength }) => ({
      rangeM: endM,
      levelM,
      topM: heightM,
      strength,
      detour: () => NO_DETOUR,
    })),
  ].map((bundle) => ({ ...bundle, levelM: Math.min(bundle.levelM, air.least) }));

  // A ray can be no higher than it could climb from the source, or fall to its receiver, at its steepest.
  const slopeOf = (sin: number): number => Math.tan(Math.asin(Math.min(sin, 0.999)));
  const tents = all.map(({ rangeM, levelM, detour }, i) => {
    const [raySin, { leavingSin, arrivingSin }] = [sinAt(air.most, levelM), detour(0, rangeM)];
    return {
      rangeM,
      endM: altitudesM[i] ?? receiverM,
      climb: slopeOf(raySin + leavingSin),
      fall: slopeOf(raySin + Math.max(leavingSin, arrivingSin)),
    };
  });
  const ceilingM: Bundles['ceilingM'] = (fromM, toM) =>
    fromM === 0 && toM === endM
      ? highestM
      : Math.min(
          highestM,
          greatest(
            tents
              .filter(({ rangeM }) => rangeM > fromM)
              .map(({ rangeM, endM, climb, fall }) =>
                Math.min(source.heightM + climb * Math.min(toM, rangeM), endM + fall * (rangeM - fromM)),
              ),
          ),
        );
  return { all, receiverM, ceilingM, air };
}
