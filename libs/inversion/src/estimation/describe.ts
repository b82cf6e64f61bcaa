// From unknowns and residuals to the Estimate that users read.
import { addScaledMatrix, congruence, gram, norm, type Matrix, type Vector } from '#internal/optimize';
import { findDucts } from 'ductwave/atmosphere';
import type { Draw, Estimate, FittedReading, ParameterEstimate } from '../estimate.js';
import { signOf } from '../levels.js';
import { FIELD_NOISE, snrDbOf } from '../observations/field-noise.js';
import { LEVEL_NOISE, snrDbOfLevels } from '../observations/level-noise.js';
import { inGroups } from '../observations/source-gain.js';
import { DB_PER_NEPER } from '../observations/strength.js';
import type { Gaussian } from '../problem/prior.js';
import { covarianceOf, valuesOf, type Problem } from '../problem/problem.js';
import { worded, type Warning } from '../warnings.js';
import { drawsFrom } from './draws.js';
import { ductsOf } from './ducts.js';
import type { Observed } from './hypothesis.js';
import { unseenModesOf, unseenVariancesOf, withUnseenAir } from './unseen-air.js';
import { valueOf, type Variance, type Variances } from './variance.js';
import { statusOf, type Objection } from './verdict.js';

export const describeParameters = (
  { blocks }: Problem,
  x: Vector,
  covariance?: Matrix,
): ParameterEstimate[] =>
  blocks.flatMap((block) =>
    block.describe(valuesOf(block, x), covariance && covarianceOf(block, covariance)),
  );

function airAt({ m, alongPath }: Problem, x: Vector): Draw {
  const further = alongPath(x);
  return { m: m.value(x), ...(further && { alongPath: further }) };
}

export const remarksOn = ({ blocks }: Problem, { mean, covariance }: Gaussian): Warning[] =>
  blocks.flatMap((block) => block.remarks?.(valuesOf(block, mean), covarianceOf(block, covariance)) ?? []);

export function describeProfile(
  problem: Problem,
  x: Vector,
  covariance?: Matrix,
  draws: Matrix = covariance ? drawsFrom(problem, [{ mean: x, covariance }]) : [],
): Pick<Estimate, 'heightsM' | 'm' | 'alongPath' | 'absolute' | 'sigma' | 'ducts' | 'parameters' | 'draws'> {
  const { heightsM, m, tuning } = problem;
  const profile = {
    heightsM,
    ...airAt(problem, x),
    ...(problem.instruments.weather && { absolute: true as const }),
  };
  const parameters = describeParameters(problem, x, covariance);
  if (!covariance) return { ...profile, ducts: findDucts(profile, tuning.ducts.weakest), parameters };
  const [ofShape, unseen] = [congruence(m.jacobian(x), covariance), unseenModesOf(problem)];
  const ofM = unseen.length > 0 ? addScaledMatrix(ofShape, gram(unseen), 1) : ofShape;
  const sigma = unseenVariancesOf(problem).map((variance, i) =>
    Math.sqrt(Math.max(0, ofShape[i][i]) + variance),
  );
  const drawn = draws.length > 0 && {
    draws: withUnseenAir(
      problem,
      draws.map((each) => airAt(problem, each)),
    ),
  };
  // A named shape is far from linear in its parameters, so a doubtful duct is judged on shapes that are drawn whole.
  const shapes = (): Matrix =>
    withUnseenAir(
      problem,
      drawsFrom({ ...problem, draws: tuning.ducts.draws }, [{ mean: x, covariance }]).map((each) => ({
        m: m.value(each),
      })),
    ).map((shape) => shape.m);
  const ducts = ductsOf(profile, ofM, tuning.ducts, problem.profiles.isNamed ? shapes : undefined);
  return { ...profile, sigma, ducts, parameters, ...drawn };
}

type Match = Pick<Estimate, 'misfit' | 'readings' | 'snrDb' | 'misfitDb' | 'noiseDb'>;

/** A reading at the floor is missed only by a model that is stronger. */
const missDbOf = ({ measuredDb, modelledDb, level }: FittedReading): number =>
  level?.isBound ? Math.max(0, signOf(level.kind) * (modelledDb - measuredDb)) : modelledDb - measuredDb;

/** `misfit` and `snrDb` are those of amplitudes that are as far off. */
export function describeLevels(readings: readonly FittedReading[], noise: Variance): Match {
  const misses = readings.map(missDbOf);
  const [misfitDb, noiseDb] = [norm(misses) / Math.sqrt(misses.length), Math.sqrt(valueOf(noise))];
  return {
    misfit: misfitDb / (2 * DB_PER_NEPER),
    readings,
    snrDb: snrDbOfLevels(noiseDb),
    misfitDb,
    noiseDb,
  };
}

export function describeMatch(
  { observations, groups }: Observed,
  residuals: Vector,
  variances: Variances,
): Match {
  const parts = inGroups(
    residuals,
    observations.map(({ receivers }) => receivers.length),
  );
  const readings = observations.flatMap(({ fitted }, i) => fitted(parts[i]));
  if (groups.some(({ noise }) => noise.name === LEVEL_NOISE))
    return describeLevels(readings, variances[LEVEL_NOISE]);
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
