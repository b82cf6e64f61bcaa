/** All that a solve does from a cold start: choosing the meshes, checking them, and the march. */
import { coverage, type Scene, simulate, type Simulation } from 'ductwave/propagation';
import { timed } from '../clock.js';
import { orStop } from '../verify.js';

export const coldSimulation = (scene: Scene): { value: Simulation; seconds: number } =>
  timed(() => orStop(simulate(scene)));

/** On the grid of a report. */
export async function coldMap(scene: Scene): Promise<{ seconds: number }> {
  const grid = (await import('ductwave/report')).coverageGrid(scene);
  return { seconds: timed(() => orStop(coverage(scene, grid))).seconds };
}
