import { addScaled, apply, dot, norm, subtract, type Matrix, type Vector } from '#internal/optimize';
import { heightWeights } from '../blocks/air/nodes.js';
import type { Estimate, InversionFailure, Status } from '../estimate.js';
import type { Measurements } from '../measurements.js';
import { LEVEL_NOISE } from '../observations/level-noise.js';
import { WEATHER_NOISE } from '../observations/weather.js';
import type { Problem } from '../problem/problem.js';
import { last } from '../support/sequences.js';
import type { Warning } from '../warnings.js';
import type { Fit } from './fit.js';
import { degreesOfFreedomOf, penaltyOf, type Observed } from './hypothesis.js';
import { isMisfit, type NoiseEvidence } from './noise.js';
import { bredUnknowns, isBred } from './trials.js';

/** Something wrong with a step: the status that it gives, and what the user is told. */
export type Objection = readonly [Status, Warning];

const GRAVEST_FIRST: readonly Status[] = [
  'failed',
  'too-few-receivers',
  'misfit',
  'ambiguous',
  'not-converged',
];

export const statusOf = (objections: readonly Objection[]): Status =>
  GRAVEST_FIRST.find((status) => objections.some(([own]) => own === status)) ?? 'ok';

export const objectionIf = (holds: boolean, ...objection: Objection): Objection[] =>
  holds ? [objection] : [];

export const TOO_FEW: Objection = ['too-few-receivers', { code: 'too-few-receivers' }];

export const failureOf = ({ message }: InversionFailure): Objection => [
  'failed',
  { code: 'solve-failed', message },
];

const MISFITS: Readonly<Record<string, 'weather-misfit' | 'level-misfit'>> = {
  [WEATHER_NOISE]: 'weather-misfit',
  [LEVEL_NOISE]: 'level-misfit',
};

export const noiseObjections = ({ tuning }: Problem, evidence: readonly NoiseEvidence[]): Objection[] =>
  evidence.flatMap((each) =>
    objectionIf(isMisfit(tuning, each), 'misfit', {
      code: MISFITS[each.noise.name] ?? 'misfit',
    }),
  );

export const hasTooFew = ({ unknowns, tuning }: Problem, { observations }: Observed): boolean =>
  degreesOfFreedomOf(observations.filter(({ receivers }) => receivers[0] !== undefined)) <
  Math.min(tuning.verdict.fewestDegreesOfFreedom, unknowns.length + 1);

export const isShortRun = (problem: Problem, { readings }: Measurements): boolean =>
  Boolean(problem.scenario.receiversMove) &&
  isBred(problem) &&
  readings.length < problem.tuning.runs.readingsPerUnknown * bredUnknowns(problem).length;

/** An RMS error bar as wide as a duct is strong tells nothing; nor does a named shape whose height is unknown. */
export function isVague(
  { tuning, instruments, profiles }: Problem,
  { heightsM, sigma = [], parameters }: Pick<Estimate, 'heightsM' | 'sigma' | 'parameters'>,
): boolean {
  const widest = Math.max(tuning.verdict.widestSigma, tuning.verdict.widestSigmaPerM * last(heightsM));
  const weights = heightWeights(heightsM);
  return instruments.levels && profiles.isNamed
    ? parameters[0]?.determined === false ||
        dot(
          weights,
          sigma.map((each) => each ** 2),
        ) >
          widest ** 2
    : norm(sigma) > widest * Math.sqrt(heightsM.length);
}

/** One standard deviation of M at each height. */
export const sigmaOf = ({ m }: Problem, x: Vector, covariance: Matrix): number[] =>
  m.jacobian(x).map((row) => Math.sqrt(Math.max(0, dot(row, apply(covariance, row)))));

function areDistinct(problem: Problem, a: Fit, b: Fit): boolean {
  const { m, profiles, tuning } = problem;
  const apart = (gap: number, sigma: number): boolean =>
    Math.abs(gap) > tuning.verdict.distinctSigmas * sigma;
  return (
    apart(norm(subtract(m.value(a.x), m.value(b.x))), norm(sigmaOf(problem, a.x, a.covariance))) ||
    a.x.some(
      (value, i) => i >= profiles.parameters.length && apart(value - b.x[i], Math.sqrt(a.covariance[i][i])),
    )
  );
}

/** Distinct fits that have at least this chance beside the first. */
export function rivalsOf(problem: Problem, [best, ...others]: readonly Fit[], chance: number): Fit[] {
  const rivals: Fit[] = [];
  for (const other of others.filter(({ cost }) => cost < best.cost + penaltyOf(chance))) {
    if ([best, ...rivals].every((known) => areDistinct(problem, known, other))) rivals.push(other);
  }
  return rivals;
}

/** The best fit's covariance, with the chance that a rival is right. */
export function widened(best: Fit, rivals: readonly Fit[]): Matrix {
  const odds = rivals.map(({ cost }) => Math.exp((best.cost - cost) / 2));
  const total = odds.reduce((sum, each) => sum + each, 1);
  return rivals.reduce((covariance, rival, k) => {
    const gap = subtract(rival.x, best.x);
    return covariance.map((row, i) =>
      addScaled(
        row,
        gap.map((each) => each * gap[i]),
        odds[k] / total,
      ),
    );
  }, best.covariance);
}
