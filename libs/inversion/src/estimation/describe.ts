// From unknowns and residuals to the Estimate that users read.
import { congruence, norm, type Matrix, type Vector } from '#internal/optimize';
import { findDucts } from 'ductwave/atmosphere';
import type { Estimate, ParameterEstimate } from '../estimate.js';
import { FIELD_NOISE, snrDbOf } from '../observations/field-noise.js';
import { inGroups } from '../observations/source-gain.js';
import { covarianceOf, valuesOf, type Problem } from '../problem/problem.js';
import { worded } from '../warnings.js';
import { ductsOf } from './ducts.js';
import type { Observed } from './hypothesis.js';
import type { Variances } from './variance.js';
import { statusOf, type Objection } from './verdict.js';

export const describeParameters = (
  { blocks }: Problem,
  x: Vector,
  covariance?: Matrix,
): ParameterEstimate[] =>
  blocks.flatMap((block) =>
    block.describe(valuesOf(block, x), covariance && covarianceOf(block, covariance)),
  );

export function describeProfile(
  problem: Problem,
  x: Vector,
  covariance?: Matrix,
): Pick<Estimate, 'heightsM' | 'm' | 'absolute' | 'sigma' | 'ducts' | 'parameters'> {
  const { heightsM, m, tuning } = problem;
  const profile = {
    heightsM,
    m: m.value(x),
    ...(problem.instruments.weather && { absolute: true as const }),
  };
  const parameters = describeParameters(problem, x, covariance);
  if (!covariance) return { ...profile, ducts: findDucts(profile, tuning.ducts.weakest), parameters };
  const ofM = congruence(m.jacobian(x), covariance);
  const sigma = ofM.map((row, i) => Math.sqrt(Math.max(0, row[i])));
  return { ...profile, sigma, ducts: ductsOf(profile, ofM, tuning.ducts), parameters };
}

export function describeMatch(
  { observations, groups }: Observed,
  residuals: Vector,
  variances: Variances,
): Pick<Estimate, 'misfit' | 'readings' | 'snrDb'> {
  const parts = inGroups(
    residuals,
    observations.map(({ receivers }) => receivers.length),
  );
  const readings = observations.flatMap(({ fitted }, i) => fitted(parts[i]));
  const rows = groups.find(({ noise }) => noise.name === FIELD_NOISE)?.rows;
  if (!rows) return { readings };
  const misfit = norm(rows.map((row) => residuals[row])) / Math.sqrt(readings.length);
  return { misfit, readings, snrDb: snrDbOf(variances[FIELD_NOISE]) };
}

/** A step at which nothing was fitted: the profile is only what was expected. */
export const unfitted = (
  problem: Problem,
  time: number,
  objection: Objection,
  x: Vector,
  covariance?: Matrix,
): Estimate => ({
  time,
  status: statusOf([objection]),
  ...describeProfile(problem, x, covariance),
  iterations: 0,
  setAside: [],
  readings: [],
  ...worded([objection[1], { code: 'unfitted' }]),
});
