import * as E from 'fp-ts/lib/Either.js';
import type { Result } from '../failure.js';
import { stack, type DifferentiableMap } from '../maps/map.js';
import type { Measurements } from '../measurements.js';
import { observe } from '../observations/index.js';
import type { Noise, Observation } from '../observations/observation.js';
import type { Prior } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { indices, total } from '../support/sequences.js';
import { expectedNoise } from './noise.js';
import type { Variances } from './variance.js';

/** The residuals that share one noise. */
export interface NoiseGroup {
  readonly noise: Noise;
  readonly rows: readonly number[];
  readonly degreesOfFreedom: number;
}

/** All of a step's observations together. */
export interface Observed {
  readonly step: Measurements;
  readonly observations: readonly Observation[];
  /** From the model's outputs to every observation's residuals in turn. */
  readonly residuals: DifferentiableMap;
  readonly groups: readonly NoiseGroup[];
  readonly degreesOfFreedom: number;
}

/** One account of a step's readings: what was expected, and which readings are believed. */
export interface Hypothesis extends Observed {
  readonly prior: Prior;
  /** What is believed beforehand of each noise, and of the size of each of the prior's components. */
  readonly expected: Variances;
  /** Whether the air carries on from the step before. */
  readonly continues: boolean;
  /** Whether it carries on a rival of the step before, and not what was shown. */
  readonly isRival?: boolean;
  readonly setAside: readonly number[];
  /** −2 ln of the hypothesis's own probability. */
  readonly penalty: number;
}

export const penaltyOf = (chance: number): number => -2 * Math.log(chance);

export const degreesOfFreedomOf = (observations: readonly Observation[]): number =>
  total(observations.map(({ degreesOfFreedom }) => degreesOfFreedom));

function joined(step: Measurements, observations: readonly Observation[]): Observed {
  const names = observations.flatMap(({ receivers, noise }) => receivers.map(() => noise.name));
  return {
    step,
    observations,
    residuals: stack(...observations.map(({ residuals }) => residuals)),
    groups: [...new Set(names)].map((name) => {
      const own = observations.filter(({ noise }) => noise.name === name);
      const rows = indices(names.length).filter((row) => names[row] === name);
      return { noise: own[0].noise, rows, degreesOfFreedom: degreesOfFreedomOf(own) };
    }),
    degreesOfFreedom: degreesOfFreedomOf(observations),
  };
}

export const observedIn = (problem: Problem, step: Measurements, learnt: Variances): Result<Observed> =>
  E.map((observations: readonly Observation[]) => joined(step, observations))(observe(problem, step, learnt));

/** That all the readings are sound, with the noise that earlier steps showed. */
export const hypothesisOf = (
  { tuning }: Problem,
  observed: Observed,
  prior: Prior,
  learnt: Variances,
  continues: boolean,
): Hypothesis => ({
  ...observed,
  prior,
  expected: Object.fromEntries([
    ...prior.components.map(({ name, size }) => [name, size]),
    ...observed.groups.map(({ noise }) => [noise.name, expectedNoise(tuning, noise, learnt)]),
  ]),
  continues,
  setAside: [],
  penalty: 0,
});
