/** The loss that a receiver measures: the marched field and the troposcatter, added in power, less the gases. */
import { findDucts, type Profile } from 'ductwave/atmosphere';
import { pointsBetween } from '../discrete/air.js';
import { groundAlong } from '../discrete/surface.js';
import { sinAt, TURNED_SLOPE } from '../mesh/rays.js';
import { freeSpaceLossDb, wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import { gasLossOf } from './gases.js';
import { horizonsAt } from './horizon.js';
import { scatterGasDbPerKm, troposcatterAt } from './troposcatter.js';

/** The phase across a duct from which it guides noticeably. Its first mode is trapped from about 2.4 rad. */
const GUIDING_RAD = 1;

/** The ways in which a signal can reach a receiver. */
export const MECHANISMS = ['line-of-sight', 'diffraction', 'ducting', 'troposcatter'] as const;
/** @useDeclaredType */
export type Mechanism = (typeof MECHANISMS)[number];

export interface TotalLoss {
  readonly totalLossDb: number;
  /** By scatter alone, with no gases. Absent where the source is in sight. */
  readonly troposcatterLossDb?: number;
  /** What the gases add to the other two. */
  readonly gasLossDb: number;
  /** What carries most of the power. */
  readonly mechanism: Mechanism;
  /** With a budget. */
  readonly powerDbm?: number;
  /** With a threshold too: the power over it. */
  readonly marginDb?: number;
}

/** All that the total at one receiver needs beside the field. */
export interface Surroundings {
  readonly troposcatterLossDb?: number;
  /** On the field's way, and on the scatter's. */
  readonly gasDb: number;
  readonly scatterGasDb: number;
  readonly fieldMechanism: Exclude<Mechanism, 'troposcatter'>;
}

function guidingDucts(scene: Scene, profile: Profile): ReturnType<typeof findDucts> {
  return findDucts(profile).filter(({ bottomM, topM }) => {
    const points = pointsBetween(profile, bottomM, topM);
    const levelM = points[points.length - 1][1];
    const acrossM = points
      .slice(1)
      .reduce((sum, [z, m], i) => sum + (z - points[i][0]) * sinAt((m + points[i][1]) / 2, levelM), 0);
    return wavenumberPerM(scene.source) * acrossM >= GUIDING_RAD;
  });
}

/** By range, and then by height above the ground there. */
export function surroundingsOf(scene: Scene): (rangeM: number) => (heightM: number) => Surroundings {
  const { source, terrain, absorptionDbPerKm, profilesAlongPath = [] } = scene;
  const ducts = [scene, ...profilesAlongPath].flatMap(({ profile }) => guidingDucts(scene, profile));
  const groundM = groundAlong(terrain);
  // A given absorption is in the field already.
  const gasesAt = absorptionDbPerKm === undefined ? gasLossOf(scene) : () => () => 0;
  const scatterDbPerKm = absorptionDbPerKm === undefined ? scatterGasDbPerKm(scene) : 0;
  return (rangeM) => {
    const [horizonsOf, scatterDb, gasDbOf] = [
      horizonsAt(scene, rangeM),
      troposcatterAt(scene, rangeM),
      gasesAt(rangeM),
    ];
    const crestM = (terrain?.rangesM ?? []).reduce(
      (most, x) => (x < rangeM ? Math.max(most, groundM(x)) : most),
      0,
    );
    const clear = ducts.filter(({ topM }) => topM > crestM);
    return (heightM) => {
      const [gasDb, scatterGasDb] = [gasDbOf(heightM), (scatterDbPerKm * rangeM) / 1000];
      const horizons = horizonsOf(heightM);
      if (!horizons)
        return { gasDb, scatterGasDb, troposcatterLossDb: undefined, fieldMechanism: 'line-of-sight' };
      const reachM = Math.max(source.heightM, groundM(rangeM) + heightM) + TURNED_SLOPE * rangeM;
      const lossDb = scatterDb(horizons) + ((absorptionDbPerKm ?? 0) * rangeM) / 1000;
      return {
        gasDb,
        scatterGasDb,
        troposcatterLossDb: Number.isFinite(lossDb) ? lossDb : undefined,
        fieldMechanism: clear.some(({ bottomM }) => bottomM < reachM) ? 'ducting' : 'diffraction',
      };
    };
  };
}

export function surroundingsOfEach(scene: Scene): Surroundings[] {
  const [{ receivers }, atRange] = [scene, surroundingsOf(scene)];
  const columns = new Map([...new Set(receivers.map(({ rangeM }) => rangeM))].map((x) => [x, atRange(x)]));
  return receivers.map(({ rangeM, heightM }) => (columns.get(rangeM) as ReturnType<typeof atRange>)(heightM));
}

/** The loss at which the field would carry as much as the scatter does. */
const rivalLossDb = ({ troposcatterLossDb = Infinity, gasDb, scatterGasDb }: Surroundings): number =>
  troposcatterLossDb + scatterGasDb - gasDb;

/** That as a propagation factor, absorption aside; 0 with no scatter. */
export const scatterFactor = (
  { source, absorptionDbPerKm = 0 }: Scene,
  rangeM: number,
  around: Surroundings,
): number =>
  10 ** ((freeSpaceLossDb(source, rangeM) + (absorptionDbPerKm * rangeM) / 1000 - rivalLossDb(around)) / 20);

const together = (aDb: number, bDb: number): number =>
  Math.min(aDb, bDb) - 10 * Math.log10(1 + 10 ** (-Math.abs(aDb - bDb) / 10));

export function totalLossOf(
  { budgetDbm, thresholdDbm }: Scene,
  around: Surroundings,
  lossDb: number,
): TotalLoss {
  const { troposcatterLossDb } = around;
  const totalLossDb = together(lossDb, rivalLossDb(around)) + around.gasDb;
  return {
    totalLossDb,
    ...(troposcatterLossDb !== undefined && { troposcatterLossDb }),
    gasLossDb: totalLossDb - together(lossDb, troposcatterLossDb ?? Infinity),
    mechanism: rivalLossDb(around) < lossDb ? 'troposcatter' : around.fieldMechanism,
    ...(budgetDbm !== undefined && {
      powerDbm: budgetDbm - totalLossDb,
      ...(thresholdDbm !== undefined && { marginDb: budgetDbm - totalLossDb - thresholdDbm }),
    }),
  };
}
