import { pathEndM } from '../discrete/route.js';
import type { Scene } from '../scene.js';
import { taskOf } from './choose.js';
import { firstWork, WORK_BUDGET } from './refine.js';

/**
 * The receivers in bands of range, nearest first, to be solved one by one. Near receivers need steep waves
 * and far ones a long march, so one mesh for both can cost far more than one for each.
 */
export function rangeBands(scene: Scene): Scene['receivers'][] {
  const { receivers } = scene;
  const nearestM = receivers.reduce((least, { rangeM }) => Math.min(least, rangeM), Infinity);
  const middleM = Math.sqrt(nearestM * pathEndM(scene));
  if (middleM < 1.5 * nearestM) return [receivers];
  const together = firstWork(taskOf(scene));
  if (together < WORK_BUDGET / 100) return [receivers];
  const halves = [true, false].map((isNear) => ({
    ...scene,
    receivers: receivers.filter(({ rangeM }) => rangeM < middleM === isNear),
  }));
  const apart = firstWork(taskOf(halves[0])) + firstWork(taskOf(halves[1]));
  return apart < together ? halves.flatMap(rangeBands) : [receivers];
}
