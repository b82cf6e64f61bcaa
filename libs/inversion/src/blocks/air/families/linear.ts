import type { ProfileFamily } from '../../../scenario.js';
import { labelOf, M_SCALE, unbounded, type Frame } from './family.js';

/** The paper's family: the unknowns are M at each node below the top. */
export const linearFamily = ({ nodesM, mAtTop }: Frame): ProfileFamily => ({
  parameters: nodesM.slice(0, -1).map((heightM) => unbounded(`M at ${labelOf(heightM)}`, mAtTop, M_SCALE)),
  knotsM: nodesM,
  m: (S, values) => [...values, S.of(mAtTop)],
});
