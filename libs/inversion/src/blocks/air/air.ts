import { apply, dot, scaleMatrix } from '#internal/optimize';
import type { Block, Setting } from '../block.js';
import { startOf } from '../bounds.js';
import { firstGuess } from './first-guess.js';
import { freeFormAir } from './free-form.js';
import { namedAir } from './named.js';
import { heightWeights } from './nodes.js';
import type { Profiles } from './profiles.js';

const NAME = 'air';

/** The profile's shape below the top node. With a fixed family it has no unknowns, and only gives M. */
export function airBlock(setting: Setting, profiles: Profiles): Block {
  const { parameters, knotsM, profile, extremes } = profiles;
  const { covariance, ...statistics } = profiles.isNamed
    ? namedAir(setting, profiles, NAME)
    : freeFormAir(setting, profiles, NAME);
  const { inversion, uncertainty } = setting.scenario;
  // Those who record decibels seldom have a sounding, so the scenario's air counts only where its error is stated.
  const isGuessed = !setting.instruments.levels || uncertainty?.profile !== undefined;
  const start = startOf(parameters);
  const varianceOfM = dot(
    heightWeights(knotsM),
    profile.jacobian(start).map((row) => dot(row, apply(covariance, row))),
  );
  return {
    name: NAME,
    parameters,
    formula: (S, values) => ({
      m: profiles.m(S, values),
      ...(inversion?.rangesM && { airParameters: values }),
    }),
    // Where M hardly feels the parameters, as in a layer of no deficit, they are left no vaguer than their prior.
    firstGuess: isGuessed
      ? firstGuess(setting, NAME, start, scaleMatrix(covariance, 1 / Math.max(varianceOfM, 1)))
      : undefined,
    isAir: true,
    extremes,
    ...statistics,
  };
}
