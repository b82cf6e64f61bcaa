/**
 * The scheme takes each wave for a slightly shallower one, and so puts its phase ahead. Over level ground that
 * error is known, and the handovers between legs undo it; the rows can then be several times further apart.
 */
import { mAt } from 'ductwave/atmosphere';
import { type MeshedLeg, pathEndM } from '../mesh/plan.js';
import { meanGradient } from '../mesh/rays.js';
import { INDEX_PER_M_UNIT, wavenumberPerM } from '../physics.js';
import type { Scene } from '../scene.js';
import { numerovShare } from './scheme.js';
import { groundAlong, groundCornersM } from './surface.js';

/** By a wave's vertical wavenumber, which is positive upward. */
type Phase = (perM: number) => number;

/** Gained over a length of the leg whose middle is `offsetM` ahead, where the air has turned the wave a little. */
function gainedOver(scene: Scene, { plan }: MeshedLeg, lengthM: number, offsetM: number): Phase {
  const k = wavenumberPerM(scene.source);
  const [kDz, turnSin] = [k * plan.dzM, INDEX_PER_M_UNIT * meanGradient(scene.profile, plan.topM) * offsetM];
  const [usualIndex, topIndex] = [plan.referenceM, mAt(scene.profile, plan.topM)].map(
    (m) => 1 + INDEX_PER_M_UNIT * m,
  );
  return (perM) => {
    const sin = Math.min(0.99, Math.abs(perM / k + turnSin));
    const stiffness = ((2 * Math.sin(Math.min(Math.PI, kDz * sin) / 2)) / kDz) ** 2;
    const missed = sin * sin - stiffness / (1 - numerovShare(kDz) * stiffness);
    const rangeIndex = Math.min(usualIndex, Math.sqrt(topIndex ** 2 - sin * sin));
    return (k * lengthM * missed) / (rangeIndex + Math.sqrt(rangeIndex ** 2 + missed));
  };
}

/**
 * From the middle of one leg to that of the next, or from the source. Taking each wave's angle a sixth of the way
 * into a leg makes the sum over the handovers fourth order.
 */
export function falsePhaseAt(scene: Scene, before: MeshedLeg, after: MeshedLeg): Phase {
  const groundM = groundAlong(scene.terrain);
  if (groundCornersM(scene.terrain, 0, pathEndM(scene)).some((x) => groundM(x) !== 0)) return () => 0;
  const [behindM, aheadM] = [before.toM - before.fromM, after.toM - after.fromM];
  const behind =
    before.fromM > 0
      ? gainedOver(scene, before, behindM / 2, -behindM / 6)
      : gainedOver(scene, before, behindM, -behindM / 2);
  const ahead = gainedOver(scene, after, aheadM / 2, aheadM / 6);
  return (perM) => behind(perM) + ahead(perM);
}
