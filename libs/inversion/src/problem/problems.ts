import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Variances } from '../estimation/variance.js';
import type { Result } from '../failure.js';
import { FIELD_NOISE, snrDbOf } from '../observations/field-noise.js';
import type { Scenario } from '../scenario.js';
import { clamp } from '../support/sequences.js';
import { TUNING, type Tuning } from '../tuning.js';
import { RECEIVERS_ONLY, type Instruments } from './instruments.js';
import { createProblem, type Problem } from './problem.js';

/** The problems that one scenario leads to. Each is set up when it is first needed, and kept. */
export interface Problems {
  /** With receivers alone, and the noise that is expected of them. */
  readonly first: Problem;
  /** With these instruments, on a mesh that errs by much less than the noise learnt so far. */
  readonly suiting: (instruments: Instruments, learnt: Variances) => Result<Problem>;
  /** Were the scenario changed so, to ask whether that would explain the readings. */
  readonly supposing: (instruments: Instruments, change: Partial<Scenario>) => Result<Problem>;
}

export function createProblems(scenario: Scenario, tuning: Tuning = TUNING): Result<Problems> {
  const { errorOverNoise, tolerances, cleanSnrDb } = tuning.mesh;
  const statedSnrDb = scenario.inversion?.snrDb;
  const usual = clamp(errorOverNoise * 10 ** (-(statedSnrDb ?? tuning.noise.usualSnrDb) / 20), tolerances);
  const made = new Map<string, Result<Problem>>();
  const problemFor = (
    instruments: Instruments,
    tolerance: number,
    change: Partial<Scenario> = {},
  ): Result<Problem> => {
    const key = JSON.stringify([instruments.weather, instruments.tideReachM, tolerance, change]);
    const problem =
      made.get(key) ?? createProblem({ ...scenario, ...change }, { instruments, tolerance, tuning });
    made.set(key, problem);
    return problem;
  };
  const isSettled = scenario.tolerance !== undefined || statedSnrDb !== undefined;
  return E.map((first: Problem): Problems => ({
    first,
    suiting: (instruments, { [FIELD_NOISE]: noise }) =>
      !isSettled && noise && snrDbOf(noise) >= cleanSnrDb
        ? pipe(
            problemFor(instruments, tolerances.min),
            E.alt(() => problemFor(instruments, usual)),
          )
        : problemFor(instruments, usual),
    supposing: (instruments, change) => problemFor(instruments, usual, change),
  }))(problemFor(RECEIVERS_ONLY, usual));
}
