/** From a scene's needs to a mesh, by the error terms of the scheme. */
import { real } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { potential } from '../discrete/scheme.js';
import { PROBE_ROWS } from '../discrete/probe.js';
import { wavenumberPerM } from '../physics.js';
import type { Mesh, Scene } from '../scene.js';
import type { MeshPlan } from './plan.js';
import { indexRange, rangeStepM } from './range-step.js';
import type { Accuracy, Needs } from './survey.js';

const DEFAULT_PADE: Mesh['pade'] = [7, 8];
/** The phase between rows, in radians, of the steepest wave that is carried but need not be accurate. */
const COARSEST_PHASE_RAD = 1.5;
/** Of the room between the highest wanted point and a given top, the absorber takes at most this. */
const ABSORBER_SHARE = 0.7;

function heightStepM(scene: Scene, { dispersionM, steepestSin }: Needs, { relative }: Accuracy): number {
  const k = wavenumberPerM(scene.source);
  // Numerov's scheme misplaces a wave's phase by k sin²θ (kΔz sin θ)⁴/480 for each metre of range.
  const forPhaseM = ((480 * relative) / (k * dispersionM)) ** 0.25 / k;
  return Math.min(forPhaseM, (COARSEST_PHASE_RAD * Math.min(1, (100 * relative) ** 0.1)) / (k * steepestSin));
}

/** A layer that absorbs more must also set in more smoothly. */
const absorberPower = (nepers: number): number => 2 + nepers / 4;

/** The steepest waves die in the layer's first part, which must have rows enough to resolve that. */
function absorberRows(scene: Scene, { absorberDepthM, wantedSin }: Needs, nepers: number): number {
  const power = absorberPower(nepers);
  const steepNepers = 2 * wavenumberPerM(scene.source) * wantedSin * absorberDepthM;
  return Math.ceil(1.2 * nepers * power * Math.max(1, steepNepers / nepers) ** (1 / power));
}

function absorberOf(
  scene: Scene,
  needs: Needs,
  wantedNepers: number,
  topM: number,
  thicknessM: number,
  dzM: number,
): MeshPlan['absorber'] {
  let nepers = wantedNepers;
  while (nepers > 4 && absorberRows(scene, needs, nepers) > Math.round(thicknessM / dzM)) nepers *= 0.95;
  const [underM, overM] = [topM - thicknessM, topM].map((heightM) => mAt(scene.profile, heightM));
  return {
    thicknessM,
    depthM: (needs.absorberDepthM * nepers) / wantedNepers,
    power: absorberPower(nepers),
    // Air that bends waves back down cannot be continued: it would amplify them.
    gradientPerM: Number(Math.max(0, potential(real, overM, underM) / thicknessM).toPrecision(4)),
  };
}

/** Keeps what the scene's mesh gives, and chooses the rest. */
export function design(
  scene: Scene,
  needs: Needs,
  accuracy: Accuracy,
  followedSlope: number,
  occupiedM: number,
): MeshPlan {
  const given = scene.mesh ?? {};
  const pade = given.pade ?? DEFAULT_PADE;
  const nepers = Math.log(1 / accuracy.floor);
  const rows = absorberRows(scene, needs, nepers);
  const roomM = (given.topM ?? Infinity) - occupiedM;
  const dzM =
    given.dzM ?? Math.min(heightStepM(scene, needs, accuracy), Math.abs(roomM) / (rows + PROBE_ROWS));
  const topM = given.topM ?? dzM * (Math.ceil(Math.max(needs.clearM, occupiedM) / dzM) + PROBE_ROWS + rows);
  const thicknessM = given.topM
    ? Math.min(Math.max(rows * dzM, topM - needs.clearM), ABSORBER_SHARE * roomM)
    : rows * dzM;
  return {
    dxM: given.dxM ?? rangeStepM(scene, needs, accuracy, pade),
    dzM,
    topM,
    pade,
    evenSteps: given.dxM === undefined,
    referenceM: indexRange(needs).centreM,
    taper: { centreSin: needs.taperCentreSin, widthSin: needs.taperWidthSin },
    absorber: absorberOf(scene, needs, nepers, topM, thicknessM, dzM),
    followedSlope,
  };
}
