import type { Complex } from 'ductwave/algebra';
import type { Profile } from 'ductwave/atmosphere';
import * as E from 'fp-ts/lib/Either.js';
import { type March, marchField, marching } from './compiled/march.js';
import { stepperMaker } from './compiled/stepper.js';
import { launcher } from './conditions.js';
import { averagedProfile } from './discrete/air.js';
import { discretize } from './discrete/problem.js';
import type { Outcome } from './failure.js';
import type { MeshPlan } from './mesh/plan.js';
import type { Scene } from './scene.js';

export interface Solver {
  /** At the receivers. */
  readonly field: (profile: Profile) => Outcome<Complex[]>;
  readonly march: <Result>(profile: Profile, work: (march: March) => Result) => Outcome<Result>;
}

/** Sets a scene up on a mesh once, to march it through any profile with no derivatives. */
export function solverFor(scene: Scene, plan: MeshPlan): Solver {
  const problem = discretize(scene, plan);
  const stepperOn = stepperMaker(problem, 2);
  const launched = launcher(problem)({});
  const march: Solver['march'] = (profile, work) => {
    const marched = marching(
      problem,
      stepperOn,
      { ...launched, air: averagedProfile(problem.lattice, profile) },
      work,
    );
    return E.isLeft(marched) ? marched : E.right(marched.right.result);
  };
  return { march, field: (profile) => march(profile, marchField) };
}
