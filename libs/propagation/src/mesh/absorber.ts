/**
 * The top of the grid. Over level ground a thin perfectly matched layer serves. Over terrain the top moves
 * with the ground, and a sharp edge there would diffract: so a thick layer of gradual damping is used.
 */
import { real } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { potential } from '../discrete/scheme.js';
import { wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import type { MeshPlan } from './plan.js';
import type { Needs } from './needs.js';

type Absorber = MeshPlan['absorber'];

export interface Layer {
  /** The fewest rows in which it works. */
  readonly rows: number;
  readonly fitted: (topM: number, thicknessM: number, dzM: number) => Absorber;
}

/** A layer that absorbs more must also set in more smoothly. */
const powerFor = (nepers: number): number => 2 + nepers / 4;

export function matchedLayer(
  scene: Scene,
  { absorberDepthM, wantedSin }: Needs,
  wantedNepers: number,
  floorM: number,
): Layer {
  const steepness = Math.max(
    1,
    (2 * wavenumberPerM(scene.source) * wantedSin * absorberDepthM) / wantedNepers,
  );
  // Steep waves die in the layer's first rows, which must resolve that; and its echo falls as rows⁻⁴.
  const rowsFor = (nepers: number): number =>
    Math.ceil(
      powerFor(nepers) * Math.max(0.8 * nepers * steepness ** (1 / powerFor(nepers)), Math.exp(nepers / 4)),
    );

  return {
    rows: rowsFor(wantedNepers),
    fitted: (topM, thicknessM, dzM) => {
      let nepers = wantedNepers;
      while (nepers > 4 && rowsFor(nepers) > Math.round(thicknessM / dzM)) nepers *= 0.95;
      const [underM, overM] = [topM - thicknessM, topM].map((heightM) =>
        mAt(scene.profile, floorM + heightM),
      );
      // Air that bends waves back down cannot be continued: it would amplify them.
      const gradientPerM = Number(Math.max(0, potential(real, overM, underM) / thicknessM).toPrecision(4));
      return {
        thicknessM,
        depthM: (absorberDepthM * nepers) / wantedNepers,
        damping: 0,
        power: powerFor(nepers),
        gradientPerM,
      };
    },
  };
}

const dampingPower = (nepers: number): number => powerFor(nepers) + 2;

/** A layer that takes `nepers` from a wave at `steepestSin` on its way up and back. */
export function damped(k: number, nepers: number, steepestSin: number, thicknessM: number): Absorber {
  const power = dampingPower(nepers);
  return {
    thicknessM,
    depthM: 0,
    damping: (nepers * steepestSin * (power + 1)) / (k * thicknessM),
    power,
    gradientPerM: 0,
  };
}

/** The shallowest wave must die over several of its vertical wavelengths, early in the layer. */
export function dampingThicknessM(k: number, rangeM: number, nepers: number, steepestSin: number): number {
  const order = dampingPower(nepers) + 1;
  const dyingM = Math.sqrt((rangeM * nepers * order) / (6 * k));
  return dyingM * Math.max(1, (nepers * steepestSin * rangeM) / (4 * dyingM)) ** (1 / order);
}

export const dampingLayer = (scene: Scene, { launchedSin }: Needs, nepers: number): Layer => ({
  rows: Math.ceil(nepers * dampingPower(nepers)),
  fitted: (_, thicknessM) => damped(wavenumberPerM(scene.source), nepers, launchedSin, thicknessM),
});
