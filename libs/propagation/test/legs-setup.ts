// What legs.test.ts and legs.slow.test.ts share.
import fc from 'fast-check';
import { createPropagator, planMesh } from 'ductwave/propagation';
import { plannerOf, refine } from '../src/mesh/refine.js';
import { taskOf } from '../src/mesh/task.js';
import { between, right } from './scenes.js';

/** The field with the path cut at these shares of its length, whatever that costs. */
export function inLegs(scene, shares) {
  const endM = Math.max(...scene.receivers.map(({ rangeM }) => rangeM));
  const cuts = [0, ...shares.map((share) => share * endM), endM];
  const legs = cuts.slice(1).map((toM, i) => ({ fromM: cuts[i], toM, followedSlope: 0.2 }));
  const task = { ...taskOf(scene), mayLowerOrder: true };
  return right(refine(task, plannerOf(task, legs))).fields[0];
}

export const onOneMesh = (scene) =>
  right(right(createPropagator(scene, right(planMesh(scene)).plan, [0])).field({ m: [scene.profile.m[0]] }));

export const sources = fc.record({
  frequencyHz: between(8, 9.6).map((power) => 10 ** power),
  heightM: between(3, 150),
  beamWidthDeg: between(1, 20),
  polarization: fc.constantFrom('H', 'V'),
});
export const cuts = fc.tuple(between(0.005, 0.05), between(0.1, 0.4), between(0.5, 0.8), between(0.9, 0.99));
export const HEIGHTS_M = [2, 11, 37, 80];
