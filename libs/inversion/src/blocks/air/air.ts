import { apply, dot, scaleMatrix, type Matrix } from '#internal/optimize';
import { indices, mean } from '../../support/sequences.js';
import { independent, wandering, type Block, type Setting } from '../block.js';
import { startOf } from '../bounds.js';
import { eachOnItsOwn } from '../describe.js';
import { firstGuess } from './first-guess.js';
import { freeFormAir } from './free-form.js';
import { heightWeights } from './nodes.js';
import type { Profiles } from './profiles.js';

const NAME = 'air';
const TRIALS_FOR_A_MEAN = 256;

/** What is expected of one kind of family. `covariance` is the prior's, at its usual size. */
export interface AirStatistics extends Pick<
  Block,
  'prior' | 'next' | 'heavyTails' | 'unseenError' | 'trials' | 'describe'
> {
  readonly covariance: Matrix;
}

/** Each parameter of a named shape varies on its own, by its scale, about the middle of its trials. */
function namedAir({ tuning }: Setting, { parameters, trial }: Profiles): AirStatistics {
  const trials = indices(TRIALS_FOR_A_MEAN).map(trial);
  const prior = { ...independent(parameters), mean: parameters.map((_, i) => mean(trials.map((x) => x[i]))) };
  return {
    covariance: prior.known,
    prior: () => prior,
    next: (passage) => wandering(NAME, tuning.air.namedChange, prior.mean, prior.known, passage),
    trials: trial,
    describe: eachOnItsOwn(parameters),
  };
}

/** The profile's shape below the top node. With a fixed family it has no unknowns, and only gives M. */
export function airBlock(setting: Setting, profiles: Profiles): Block {
  const { parameters, knotsM, profile, extremes } = profiles;
  const { covariance, ...statistics } = profiles.isNamed
    ? namedAir(setting, profiles)
    : freeFormAir(setting, profiles, NAME);
  const start = startOf(parameters);
  const varianceOfM = dot(
    heightWeights(knotsM),
    profile.jacobian(start).map((row) => dot(row, apply(covariance, row))),
  );
  return {
    name: NAME,
    parameters,
    formula: (S, values) => ({ m: profiles.m(S, values) }),
    // Where M hardly feels the parameters, as in a layer of no deficit, they are left no vaguer than their prior.
    firstGuess: firstGuess(setting, NAME, start, scaleMatrix(covariance, 1 / Math.max(varianceOfM, 1))),
    isAir: true,
    extremes,
    ...statistics,
  };
}
