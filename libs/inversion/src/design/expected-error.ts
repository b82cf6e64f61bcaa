import { addScaledMatrix, apply, cholesky, dot, gram, invertCholesky } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { startOf } from '../model/bounds.js';
import { unless } from '../model/failure.js';
import { createModel, type Matrix, type Model, type Result, type Vector } from '../model/index.js';
import { USUAL_SNR_DB } from '../model/noise.js';
import { indices, last, mean } from '../model/sequences.js';
import type { Scenario } from '../scenario.js';
import { meanPowers, priorPrecision, rowsOfReceivers, widened } from './information.js';
import type { DesignOptions, ExpectedError } from './types.js';

/** Error bars need no more than a few digits of the Jacobian. */
export const DESIGN_MESH = { tolerance: 1e-2 };
/** Past these the precision matrix loses its digits, or the signal is all noise. */
const SNR_DB = { min: -20, max: 100 };

/** A design's outcome, with the noise that it was worked out for. */
export interface Assessment {
  readonly error: ExpectedError;
  readonly noisePowers: Vector;
}

/** Each height's share of the span, by the trapezoidal rule. */
export const heightWeights = (heightsM: Vector): Vector =>
  heightsM.map(
    (heightM, i) => ((heightsM[i + 1] ?? heightM) - (heightsM[i - 1] ?? heightM)) / (2 * last(heightsM)),
  );

export function covarianceOf(precision: Matrix, rows: Matrix): Result<Matrix> {
  const factor = cholesky(addScaledMatrix(precision, gram(rows, precision.length), 1));
  return factor
    ? E.right(invertCholesky(factor))
    : E.left({ kind: 'solve-failed', message: 'The expected error is lost in rounding. Give a lower SNR.' });
}

/** At a bound, as when a layer has no deficit, the Jacobian says little about the ducts that may come. */
const edgeWarnings = ({ unknowns, profileUnknowns, familyType }: Model): string[] =>
  familyType !== 'network' &&
  unknowns.slice(0, profileUnknowns).some(({ start, min, max }) => start === min || start === max)
    ? [
        `The scenario's profile lies at the edge of the ${familyType} family, and the errors hold only near it. ` +
          'Give a typical duct as the profile.',
      ]
    : [];

/** `noiseFor` gives the noise's power at each frequency from the signal's. */
export function assess(
  model: Model,
  noiseFor: (signalPowers: Vector) => Vector,
  amplitudeOnly: boolean,
): Result<Assessment> {
  const { heightsM, scenario } = model;
  const x = startOf(model.unknowns);
  const precision = priorPrecision(model, x);
  const sigmaUnder = (covariance: Matrix): Vector =>
    widened(model, model.mJacobian(x)).map((row) => Math.sqrt(dot(row, apply(covariance, row))));
  return pipe(
    model.linearize(x),
    E.bindTo('linearized'),
    E.let('powers', ({ linearized }) =>
      meanPowers(model, linearized.signal, indices(scenario.receivers.length)),
    ),
    E.let('noisePowers', ({ powers }) => noiseFor(powers)),
    E.bind('before', () => covarianceOf(precision, [])),
    E.bind('after', ({ linearized, noisePowers }) =>
      covarianceOf(precision, rowsOfReceivers(model, linearized, noisePowers, amplitudeOnly).flat()),
    ),
    E.map(({ powers, noisePowers, before, after }) => {
      const sigma = sigmaUnder(after);
      const error = {
        snrDb: Number(mean(powers.map((power, i) => 10 * Math.log10(power / noisePowers[i]))).toFixed(6)),
        receivers: scenario.receivers,
        heightsM,
        sigma,
        priorSigma: sigmaUnder(before),
        rmsSigma: Math.sqrt(
          dot(
            heightWeights(heightsM),
            sigma.map((each) => each ** 2),
          ),
        ),
        parameters: model.describe(x, after),
        warnings: [...model.warnings, ...edgeWarnings(model)],
      };
      return { error, noisePowers };
    }),
  );
}

export function assessScenario(scenario: Scenario, options: DesignOptions): Result<Assessment> {
  const { snrDb = scenario.inversion?.snrDb ?? USUAL_SNR_DB, amplitudeOnly = false } = options;
  const noiseFor = (powers: Vector): Vector => powers.map((power) => power * 10 ** (-snrDb / 10));
  return pipe(
    unless(
      [
        !(snrDb >= SNR_DB.min && snrDb <= SNR_DB.max) &&
          `The SNR is ${snrDb} dB. Give one from ${SNR_DB.min} to ${SNR_DB.max}.`,
      ],
      () => scenario,
    ),
    E.flatMap(() => createModel(scenario, DESIGN_MESH)),
    E.flatMap((model) => assess(model, noiseFor, amplitudeOnly)),
  );
}

/** The error that one time step's readings would leave, from the Jacobian at the scenario's own state. */
export const expectedError = (scenario: Scenario, options: DesignOptions = {}): Result<ExpectedError> =>
  E.map(({ error }: Assessment) => error)(assessScenario(scenario, options));
