import type { Profile } from 'ductwave/atmosphere';
import type { Moment, PropagationFailure, Scene, Simulation } from 'ductwave/propagation';
import { type Rigour, seriesSimulator } from '#internal/propagation';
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

/** What the jobs of one run share. */
export interface Work {
  readonly scene: Scene;
  readonly rigour: Rigour;
}

export function jobSolver({ scene, rigour }: Work): (job: Job) => Solved {
  const solvers = new Map<number, ReturnType<typeof seriesSimulator>>();
  return (job) => {
    const solve =
      solvers.get(job.frequencyHz) ?? seriesSimulator(atFrequency(scene, job.frequencyHz), rigour);
    solvers.set(job.frequencyHz, solve);
    return solve(job.profile, job);
  };
}

/** In the order of the jobs. */
export type SolveAll = (work: Work, jobs: readonly Job[]) => AsyncIterable<Solved> | Iterable<Solved>;
