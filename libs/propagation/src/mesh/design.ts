/** From a scene's needs to a mesh, by the error terms of the scheme. */
import { PROBE_ROWS } from '../discrete/probe.js';
import { wavenumberPerM } from '../physics.js';
import type { Mesh, Scene } from '../scene.js';
import { dampingLayer, matchedLayer } from './absorber.js';
import type { MeshPlan } from './plan.js';
import { indexRange, rangeStepM } from './range-step.js';
import type { Accuracy, Needs } from './needs.js';

export const DEFAULT_PADE: Mesh['pade'] = [7, 8];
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
  const layer = (needs.softAbsorberM > 0 ? dampingLayer : matchedLayer)(
    scene,
    needs,
    Math.log(1 / accuracy.floor),
  );
  const roomM = (given.topM ?? Infinity) - occupiedM;
  const dzM =
    given.dzM ?? Math.min(heightStepM(scene, needs, accuracy), Math.abs(roomM) / (layer.rows + PROBE_ROWS));
  const rows = Math.max(layer.rows, Math.ceil(needs.softAbsorberM / dzM));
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
    absorber: layer.fitted(topM, thicknessM, dzM),
    followedSlope,
  };
}
