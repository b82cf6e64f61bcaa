/** The rays that can reach a scene's receivers through one profile. */
import { findDucts, type Profile } from 'ductwave/atmosphere';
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

/** A ray can be no higher than it could climb from the source, or fall to its receiver, at its steepest. */
function tentOver(
  sourceM: number,
  endM: number,
  { rangeM, levelM, detour }: Bundle,
  mostM: number,
): Bundles['ceilingM'] {
  const slopeOf = (sin: number): number => Math.tan(Math.asin(Math.min(sin, 0.999)));
  const [raySin, { leavingSin, arrivingSin }] = [sinAt(mostM, levelM), detour(0, rangeM)];
  const [climb, fall] = [slopeOf(raySin + leavingSin), slopeOf(raySin + Math.max(leavingSin, arrivingSin))];
  return (fromM, toM) =>
    rangeM > fromM
      ? Math.min(sourceM + climb * Math.min(toM, rangeM), endM + fall * (rangeM - fromM))
      : -Infinity;
}

/** By the weakest echo that counts. */
export function bundlesOf(
  scene: Scene,
  profile: Profile,
  landscape: Landscape,
  receivers: readonly (Receiver & Pick<Bundle, 'detour'>)[],
): (weakest: number) => Bundles {
  const { source } = scene;
  const endM = pathEndM(scene);
  const altitudesM = receivers.map(({ rangeM, heightM }) => landscape.groundM(rangeM) + heightM);
  const receiverM = greatest(altitudesM);
  const echoesOver = echoes(profile, {
    wavenumberPerM: wavenumberPerM(source),
    sourceM: source.heightM,
    receiverM,
    rangeM: endM,
    reachSinAt: (amplitude) => beamReachSin(source, amplitude),
  });
  const liftedM = (scene.mixing === 'layers' ? findDucts(profile) : [])
    .map(({ topM }) => topM)
    .filter((topM) => topM < source.heightM + LIFTING_SLOPE * endM);
  const direct = receivers.map(({ rangeM, heightM, detour }): Bundle => {
    const topM = Math.max(source.heightM, heightM);
    const legsM = [
      [0, source.heightM],
      [0, heightM],
    ] as const;
    const levelM = levelThrough(profile, legsM, rangeM, extremesBetween(profile, 0, topM).least);
    return { rangeM, levelM, topM: Math.max(topM, receiverM, landscape.highestM), strength: 1, detour };
  });

  return (weakest) => {
    const echoed = echoesOver(weakest).map(({ heightM, levelM, strength }): Bundle => ({
      rangeM: endM,
      levelM,
      topM: heightM,
      strength,
      detour: () => NO_DETOUR,
    }));
    const highestM = greatest([
      source.heightM,
      receiverM,
      landscape.highestM,
      ...liftedM,
      ...echoed.map(({ topM }) => topM),
    ]);
    const air = extremesBetween(profile, landscape.lowestM, highestM);
    const all = [...direct, ...echoed].map((bundle) =>
      bundle.levelM > air.least ? { ...bundle, levelM: air.least } : bundle,
    );
    let tents: Bundles['ceilingM'][] | undefined;
    const ceilingM: Bundles['ceilingM'] = (fromM, toM) => {
      if (fromM === 0 && toM === endM) return highestM;
      tents ??= all.map((bundle, i) =>
        tentOver(source.heightM, altitudesM[i] ?? receiverM, bundle, air.most),
      );
      return Math.min(highestM, greatest(tents.map((tent) => tent(fromM, toM))));
    };
    return { all, receiverM, ceilingM, air };
  };
}
