import { type Scene, simulate, type Simulation } from 'ductwave/propagation';
import { timed } from '../clock.js';
import { orStop } from '../verify.js';

/** All that `simulate` does from a cold start: choosing the mesh, checking it, and the march. */
export const crossTerrain = (scene: Scene): { value: Simulation; seconds: number } =>
  timed(() => orStop(simulate(scene)));
