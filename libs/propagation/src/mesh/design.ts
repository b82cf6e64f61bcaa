/** From a leg's needs to its mesh, by the error terms of the scheme. */
import { rowCount } from '../discrete/grid.js';
import { PROBE_ROWS } from '../discrete/probe.js';
import { BLOCKED_STEP_SHARE } from '../discrete/route.js';
import { groundAlong } from '../discrete/surface.js';
import { wavenumberPerM } from '../physics.js';
import type { Mesh, Scene } from '../scene.js';
import { dampingLayer, matchedLayer } from './absorber.js';
import type { Accuracy, Needs } from './needs.js';
import { errorShare, type Leg, type MeshedLeg, receiversIn } from './plan.js';
import { estimatedRangeStepM, indexRange, rangeStepM, type Stride } from './range-step.js';

export const DEFAULT_PADE: Mesh['pade'] = [7, 8];
/** Where the terrain or the receivers cut the steps short, a lower order may do for less. */
const LOWER_PADES: readonly Mesh['pade'][] = [
  [3, 4],
  [1, 2],
];
/** The phase between rows, in radians, of the steepest wave that is carried but need not be accurate. */
const COARSEST_PHASE_RAD = 1.5;
/** Of the room between the highest wanted point and a given top, the absorber takes at most this. */
const ABSORBER_SHARE = 0.7;
/** Against a plain step of the same order, and of order [7/8]: new factors, and new air and a screen. */
const REFACTORING = { perStep: 2.5, perRow: 0.5 };

export interface DesignedLeg extends MeshedLeg {
  /** The cost of its march, in rows times plain steps of order [7/8]. */
  readonly work: number;
}

export interface Brief {
  readonly scene: Scene;
  readonly leg: Leg;
  readonly needs: Needs;
  readonly accuracy: Accuracy;
  /** The height, above the grid's floor, of the highest antenna or receiver. */
  readonly occupiedM: number;
  readonly mayLowerOrder: boolean;
}

function heightStepM({ wavenumberPerM: k, needs, accuracy: { relative } }: Stride): number {
  // Numerov's scheme misplaces a wave's phase by k sin²θ (kΔz sin θ)⁴/480 for each metre of range.
  const forPhaseM = ((480 * relative) / (k * needs.dispersionM)) ** 0.25 / k;
  return Math.min(
    forPhaseM,
    (COARSEST_PHASE_RAD * Math.min(1, (100 * relative) ** 0.1)) / (k * needs.steepestSin),
  );
}

function workPerRow({ scene, leg, needs }: Brief, dxM: number, pade: Mesh['pade']): number {
  const { stops, blockedShare, softAbsorberM } = needs;
  const stepsOf = (stepM: number): number => stops * Math.ceil((leg.toM - leg.fromM) / stops / stepM);
  const blockedDxM = Math.min(dxM, leg.blockedDxM ?? BLOCKED_STEP_SHARE * dxM);
  const steps = (1 - blockedShare) * stepsOf(dxM) + blockedShare * stepsOf(blockedDxM);
  const isRefactored = softAbsorberM > 0 || Boolean(scene.profilesAlongPath?.length);
  return (
    steps * (isRefactored ? ((1 + REFACTORING.perStep) * pade[1]) / 8 + REFACTORING.perRow : pade[1] / 8)
  );
}

/** The order and the range step that cost least. Steps over blocked ground are part of its model, and stay as they are. */
function cheapestStep(
  brief: Brief,
  stride: Stride,
  stepOf: (stride: Stride) => number,
): Pick<Mesh, 'dxM' | 'pade'> {
  const { scene, leg, needs, mayLowerOrder } = brief;
  const leastM =
    needs.blockedShare > 0 ? Math.min(leg.blockedDxM ?? Infinity, stride.lengthM / needs.stops) : 0;
  const costOf = (pade: Mesh['pade'], dxM: number): number =>
    pade === stride.pade || dxM >= leastM ? workPerRow(brief, dxM, pade) : Infinity;
  const candidates = [stride.pade, ...(mayLowerOrder ? LOWER_PADES : [])]
    .map((pade) => ({ pade, cost: costOf(pade, estimatedRangeStepM({ ...stride, pade })) }))
    .sort((a, b) => a.cost - b.cost);
  // A tested step is never longer than its estimate, so the dearer orders need no test.
  let best = { pade: stride.pade, dxM: NaN, cost: Infinity };
  for (const { pade, cost } of candidates) {
    if (cost >= best.cost) break;
    const dxM = scene.mesh?.dxM ?? stepOf({ ...stride, pade });
    if (costOf(pade, dxM) < best.cost) best = { pade, dxM, cost: costOf(pade, dxM) };
  }
  return best;
}

function designWith(brief: Brief, stepOf: (stride: Stride) => number): DesignedLeg {
  const { scene, leg, needs, accuracy, occupiedM } = brief;
  const given = scene.mesh ?? {};
  const lengthM = leg.toM - leg.fromM;
  const nearestM = receiversIn(scene, { ...leg, toM: Infinity }).reduce(
    (least, { rangeM }) => Math.min(least, rangeM),
    Infinity,
  );
  const stride: Stride = {
    wavenumberPerM: wavenumberPerM(scene.source),
    lengthM,
    nearestM,
    needs,
    accuracy,
    share: errorShare(leg, nearestM),
    pade: given.pade ?? DEFAULT_PADE,
  };
  const nepers = Math.log(1 / accuracy.floor);
  const layer =
    needs.softAbsorberM > 0
      ? dampingLayer(scene, needs, nepers)
      : matchedLayer(scene, needs, nepers, groundAlong(scene.terrain)(leg.fromM));
  const roomM = (given.topM ?? Infinity) - occupiedM;
  const dzM = given.dzM ?? Math.min(heightStepM(stride), Math.abs(roomM) / (layer.rows + PROBE_ROWS));
  const rows = Math.max(layer.rows, Math.ceil(needs.softAbsorberM / dzM));
  const topM = given.topM ?? dzM * (Math.ceil(Math.max(needs.clearM, occupiedM) / dzM) + PROBE_ROWS + rows);
  const thicknessM = given.topM
    ? Math.min(Math.max(rows * dzM, topM - needs.clearM), ABSORBER_SHARE * roomM)
    : rows * dzM;
  const { dxM, pade } = cheapestStep(brief, stride, stepOf);
  const plan = {
    dxM,
    dzM,
    topM,
    pade,
    evenSteps: given.dxM === undefined,
    referenceM: indexRange(needs).centreM,
    taper: { centreSin: needs.taperCentreSin, widthSin: needs.taperWidthSin },
    absorber: layer.fitted(topM, thicknessM, dzM),
    followedSlope: leg.followedSlope,
    ...(leg.blockedDxM !== undefined && { blockedDxM: leg.blockedDxM }),
  };
  return {
    ...leg,
    plan,
    ...(leg.fromM > 0 && { entry: { centreM: needs.entryCentreM, widthM: needs.entryWidthM } }),
    work: rowCount(plan) * workPerRow(brief, dxM, pade),
  };
}

/** Keeps what the scene's mesh gives, and chooses the rest. */
export const design = (brief: Brief): DesignedLeg => designWith(brief, rangeStepM);

/** As `design`, with an untested range step. It is for comparing costs. */
export const sketch = (brief: Brief): DesignedLeg => designWith(brief, estimatedRangeStepM);
