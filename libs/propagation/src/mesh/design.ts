/** From a scene's needs to a mesh, by the error terms of the scheme. */
import { complex, real } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { potential } from '../discrete/scheme.js';
import { PROBE_ROWS } from '../discrete/probe.js';
import { pathEndM } from '../discrete/route.js';
import { approximant, valueAt } from '../pade/approximant.js';
import { INDEX_PER_M_UNIT, wavenumberPerM } from '../physics.js';
import type { Mesh, Scene } from '../scene.js';
import type { MeshPlan } from './plan.js';
import type { Accuracy, Needs } from './survey.js';

const C = complex(real);

const DEFAULT_PADE: Mesh['pade'] = [7, 8];
/** The phase between rows, in radians, of the steepest wave that is carried but need not be accurate. */
const COARSEST_PHASE_RAD = 1.5;
/** Below this error a step, rounding in the partial fractions takes over. */
const ROUNDING = 1e-11;
/** Of the room between the highest wanted point and a given top, the absorber takes at most this. */
const ABSORBER_SHARE = 0.7;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** The range of √(m² − sin²θ) − 1 over the waves that matter, in M units. */
function indexRange({ negatedLowestM, highestM }: Needs): { centreM: number; halfM: number } {
  const lowestM =
    (Math.sqrt(1 - 2 * INDEX_PER_M_UNIT * (highestM + negatedLowestM)) - 1) / INDEX_PER_M_UNIT + highestM;
  return { centreM: (highestM + lowestM) / 2, halfM: (highestM - lowestM) / 2 };
}

function rangeStepM(scene: Scene, needs: Needs, { relative, floor }: Accuracy, pade: Mesh['pade']): number {
  const [k, endM] = [wavenumberPerM(scene.source), pathEndM(scene)];
  const { centreM, halfM } = indexRange(needs);
  const errorOf = (steps: number): number => {
    const step = approximant((k * endM) / steps, centreM, pade);
    const miss = (m: number): number =>
      C.abs(
        C.sub(valueAt(step, potential(real, m, centreM)), C.cis(((k * endM) / steps) * INDEX_PER_M_UNIT * m)),
      ).re;
    return Math.max(miss(centreM - halfM), miss(centreM + halfM));
  };

  // Start from the error term of exp's approximant, which is close for all but wide angles.
  const order = pade[0] + pade[1];
  const constant = (factorial(pade[0]) * factorial(pade[1])) / (factorial(order) * factorial(order + 1));
  const phaseRad = k * endM * INDEX_PER_M_UNIT * halfM;
  const estimate = phaseRad * ((constant * phaseRad) / relative) ** (1 / order);
  // Each step damps the waves outside its range by only about a neper.
  let steps = Math.ceil(Math.max(estimate, 0.8 * Math.log(1 / floor), 2));
  while (errorOf(steps) > Math.max(relative / steps, ROUNDING) && steps < 1e9) steps = Math.ceil(steps * 1.1);

  const layersAllowM = Math.sqrt((6 * relative) / (k * INDEX_PER_M_UNIT * needs.variationPerM));
  return Math.min(endM / steps, layersAllowM);
}

function heightStepM(scene: Scene, { dispersionM, steepestSin }: Needs, { relative }: Accuracy): number {
  const k = wavenumberPerM(scene.source);
  // Numerov's scheme misplaces a wave's phase by k sin²θ (kΔz sin θ)⁴/480 for each metre of range.
  const forPhaseM = ((480 * relative) / (k * dispersionM)) ** 0.25 / k;
  return Math.min(forPhaseM, (COARSEST_PHASE_RAD * Math.min(1, (100 * relative) ** 0.1)) / (k * steepestSin));
}

/** A layer that absorbs more must also set in more smoothly, so its rows grow faster than its nepers. */
const absorberPower = (nepers: number): number => 2 + nepers / 4;
const absorberRows = (nepers: number): number => Math.ceil(0.9 * nepers * absorberPower(nepers));

function absorberOf(
  scene: Scene,
  needs: Needs,
  wantedNepers: number,
  topM: number,
  thicknessM: number,
  dzM: number,
): MeshPlan['absorber'] {
  let nepers = wantedNepers;
  while (nepers > 4 && absorberRows(nepers) > Math.round(thicknessM / dzM)) nepers *= 0.95;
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
  const rows = absorberRows(nepers);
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
