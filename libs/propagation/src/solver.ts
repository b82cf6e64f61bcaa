import type { Profile } from 'ductwave/atmosphere';
import { beginMarch, type March } from './compiled/march.js';
import { createStepper } from './compiled/stepper.js';
import { launcher } from './conditions.js';
import { averagedProfile } from './discrete/air.js';
import { discretize } from './discrete/problem.js';
import type { MeshPlan } from './mesh/plan.js';
import type { Scene } from './scene.js';

/** Sets a scene up on a mesh once, to march it through any profile with no derivatives. */
export function solverFor(scene: Scene, plan: MeshPlan): (profile: Profile) => March {
  const problem = discretize(scene, plan);
  const stepper = createStepper(problem, 2);
  const launched = launcher(problem)({});
  return (profile) =>
    beginMarch(problem, stepper, { ...launched, air: averagedProfile(problem.lattice, profile) });
}
