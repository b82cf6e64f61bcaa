import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { startOf } from '../blocks/bounds.js';
import { describeParameters } from '../estimation/describe.js';
import { sigmaOf } from '../estimation/verdict.js';
import { unless, type Result } from '../failure.js';
import { priorCovariance } from '../problem/prior.js';
import { createProblem, type Problem } from '../problem/problem.js';
import { meshWarnings, surveyWarnings } from '../problem/warnings.js';
import type { Scenario } from '../scenario.js';
import { mean } from '../support/sequences.js';
import { TUNING } from '../tuning.js';
import { worded, type Warning } from '../warnings.js';
import { covarianceGiven, designPrior, informationAt, precisionOf, rmsOverHeight } from './information.js';
import { siteErrors } from './site-errors.js';
import type { DesignOptions, ExpectedError } from './types.js';

/** Past these the precision matrix loses its digits, or the signal is all noise. */
const SNR_DB = { min: -20, max: 100 };

/** A design's outcome, with the noise that it was worked out for. */
export interface Assessment {
  readonly error: ExpectedError;
  readonly noisePowers: Vector;
}

/** An amplitude's slope turns with the field's phase, which a coarse mesh gets wrong in a null. */
export const designProblem = (scenario: Scenario, amplitudeOnly = false): Result<Problem> =>
  createProblem(scenario, {
    tolerance: amplitudeOnly ? TUNING.mesh.toleranceInNulls : TUNING.mesh.coarseTolerance,
  });

/** At a bound, as when a layer has no deficit, the Jacobian says little about the ducts that may come. */
const edgeWarnings = ({ profiles: { type, isNamed, parameters } }: Problem): Warning[] =>
  isNamed && parameters.some(({ start, min, max }) => start === min || start === max)
    ? [{ code: 'edge-of-family', family: type }]
    : [];

/** `noiseFor` gives the noise's power at each frequency from the signal's. */
export function assess(
  problem: Problem,
  noiseFor: (signalPowers: Vector) => Vector,
  amplitudeOnly: boolean,
): Result<Assessment> {
  const { heightsM, scenario } = problem;
  const x = startOf(problem.unknowns);
  const before = priorCovariance(designPrior(problem));
  return pipe(
    E.bindTo('information')(informationAt(problem, x, noiseFor, amplitudeOnly)),
    E.bind('precision', () => precisionOf(before)),
    E.bind('after', ({ information, precision }) => covarianceGiven(precision, information.rows)),
    E.map(({ information: { rows, signalPowers, noisePowers }, precision, after }) => {
      const sigma = sigmaOf(problem, x, after);
      const error = {
        snrDb: Number(
          mean(signalPowers.map((power, i) => 10 * Math.log10(power / noisePowers[i]))).toFixed(6),
        ),
        receivers: scenario.receivers,
        heightsM,
        sigma,
        priorSigma: sigmaOf(problem, x, before),
        rmsSigma: rmsOverHeight(heightsM, sigma),
        ...siteErrors(problem, x, precision, rows),
        parameters: describeParameters(problem, x, after),
        ...worded([...meshWarnings(problem), ...edgeWarnings(problem), ...surveyWarnings(problem)]),
      };
      return { error, noisePowers };
    }),
  );
}

export function assessScenario(scenario: Scenario, options: DesignOptions): Result<Assessment> {
  const { snrDb = scenario.inversion?.snrDb ?? TUNING.noise.usualSnrDb, amplitudeOnly = false } = options;
  const noiseFor = (powers: Vector): Vector => powers.map((power) => power * 10 ** (-snrDb / 10));
  return pipe(
    unless(
      [
        !(snrDb >= SNR_DB.min && snrDb <= SNR_DB.max) &&
          `The SNR is ${snrDb} dB. Give one from ${SNR_DB.min} to ${SNR_DB.max}.`,
      ],
      () => scenario,
    ),
    E.flatMap(() => designProblem(scenario, amplitudeOnly)),
    E.flatMap((problem) => assess(problem, noiseFor, amplitudeOnly)),
  );
}

/** The error that one time step's readings would leave, from the Jacobian at the scenario's own state. */
export const expectedError = (scenario: Scenario, options: DesignOptions = {}): Result<ExpectedError> =>
  E.map(({ error }: Assessment) => error)(assessScenario(scenario, options));
