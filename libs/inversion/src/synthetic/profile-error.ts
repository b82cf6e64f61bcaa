import { mAt, type Profile } from 'ductwave/atmosphere';
import { norm, subtract } from '#internal/optimize';
import type { Estimate } from '../estimate.js';

const INTERVALS = 250;
const REACH_OVER_TOP_NODE = 1.5;

/**
 * The paper's measure, ‖M_true − M_found‖ / ‖M_true‖, on 251 heights up to 1.5 times the top of `found`.
 * Above that top, `background` stands for what was found, shifted to meet it if that is absolute.
 */
export function profileError(
  truth: Profile,
  found: Profile & Pick<Estimate, 'absolute'>,
  background: Profile,
): number {
  const topM = found.heightsM[found.heightsM.length - 1];
  const heightsM = Array.from(
    { length: INTERVALS + 1 },
    (_, i) => (i * REACH_OVER_TOP_NODE * topM) / INTERVALS,
  );
  const trueM = heightsM.map((heightM) => mAt(truth, heightM));
  const shift = found.absolute ? mAt(found, topM) - mAt(background, topM) : 0;
  const foundM = heightsM.map((heightM) =>
    heightM <= topM ? mAt(found, heightM) : mAt(background, heightM) + shift,
  );
  return norm(subtract(trueM, foundM)) / norm(trueM);
}
