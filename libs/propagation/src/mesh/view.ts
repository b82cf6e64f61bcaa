import type { Profile } from 'ductwave/atmosphere';
import { wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import type { Bundles } from './bundles.js';
import type { Accuracy } from './needs.js';
import { type Leg, pathEndM } from './plan.js';
import { extremesBetween } from './rays.js';
import type { Landscape, Relief } from './relief.js';

interface Given {
  readonly scene: Scene;
  readonly profile: Profile;
  readonly landscape: Landscape;
  readonly rays: Bundles;
  readonly accuracy: Accuracy;
  readonly leg: Leg;
  readonly relief: Relief;
}

/** One leg under one profile, as the survey sees it. */
export interface View extends Given {
  readonly k: number;
  /** Stray waves must fall by this. */
  readonly nepers: number;
  readonly endM: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** Whether a ray keeps its level all along the path. */
  readonly isUniform: boolean;
  /** No ray that matters is higher on this leg. */
  readonly ceilingM: number;
  /** Of the leg's widest Fresnel zone; see `zoneRangeAt`. */
  readonly zoneRangeM: number;
  /** The greatest M from the leg's lowest ground up to a height. */
  readonly mostUnder: (topM: number) => number;
}

/** The length of a path whose Fresnel zone is, at its middle, as wide as this path's is at a range. */
export const zoneRangeAt = (endM: number, rangeM: number): number => 4 * rangeM * (1 - rangeM / endM);

export function viewOf(given: Given): View {
  const { scene, profile, landscape, rays, accuracy, leg, relief } = given;
  const endM = pathEndM(scene);
  return {
    scene,
    profile,
    landscape,
    rays,
    accuracy,
    leg,
    relief,
    k: wavenumberPerM(scene.source),
    nepers: Math.log(1 / accuracy.floor),
    endM,
    isFirst: leg.fromM === 0,
    isLast: leg.toM === endM,
    isUniform: landscape.isLevel && !scene.profilesAlongPath?.length,
    ceilingM: Math.max(rays.ceilingM(leg.fromM, leg.toM), relief.highestM),
    zoneRangeM: zoneRangeAt(endM, Math.min(leg.toM, Math.max(leg.fromM, endM / 2))),
    mostUnder: (topM) => extremesBetween(profile, relief.lowestM, topM).most,
  };
}
