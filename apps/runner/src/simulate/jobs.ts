import type { Profile } from 'ductwave/atmosphere';
import {
  type Moment,
  type PropagationFailure,
  type Scene,
  type Simulation,
  simulator,
} from 'ductwave/propagation';
import type { Either } from 'fp-ts/lib/Either.js';

/** One solve: the air of one time, at one frequency. */
export interface Job extends Moment {
  readonly frequencyHz: number;
  readonly profile: Profile;
}

export type Solved = Either<PropagationFailure, Simulation>;

export const atFrequency = (scene: Scene, frequencyHz: number): Scene => ({
  ...scene,
  source: { ...scene.source, frequencyHz },
});

export function jobSolver(scene: Scene): (job: Job) => Solved {
  const solvers = new Map<number, ReturnType<typeof simulator>>();
  return (job) => {
    const solve = solvers.get(job.frequencyHz) ?? simulator(atFrequency(scene, job.frequencyHz));
    solvers.set(job.frequencyHz, solve);
    return solve(job.profile, job);
  };
}
