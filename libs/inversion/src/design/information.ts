// What one step's readings would say of the unknowns, from the problem linearised about one state.
import {
  addScaledMatrix,
  cholesky,
  dot,
  gram,
  invertCholesky,
  scale,
  transpose,
  zeros,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { heightWeights } from '../blocks/air/nodes.js';
import { observedIn } from '../estimation/hypothesis.js';
import { varianceOf } from '../estimation/variance.js';
import { solveFailed, type Result } from '../failure.js';
import { FIELD_NOISE } from '../observations/field-noise.js';
import { inGroups } from '../observations/source-gain.js';
import { priorOf, type Prior } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { mean } from '../support/sequences.js';
import { heardIn, readingsOf } from '../synthetic/readings.js';

export interface Information {
  /** The Jacobian, in units of the noise. */
  readonly rows: Matrix;
  /** Each row's receiver. */
  readonly receivers: readonly (number | undefined)[];
  /** A column for each thing that is fitted away, in the same units. */
  readonly fittedAway: Matrix;
  /** At each frequency, as a mean over the receivers. */
  readonly signalPowers: Vector;
  readonly noisePowers: Vector;
}

/** The very prior that `invert` starts from. */
export const designPrior = (problem: Problem): Prior => priorOf(problem, { time: 0, readings: [] });

export const rmsOverHeight = (heightsM: Vector, sigma: Vector): number =>
  Math.sqrt(
    dot(
      heightWeights(heightsM),
      sigma.map((each) => each ** 2),
    ),
  );

export function precisionOf(covariance: Matrix): Result<Matrix> {
  const factor = cholesky(covariance);
  return factor
    ? E.right(invertCholesky(factor))
    : solveFailed('The expected error is lost in rounding. Give a lower SNR.');
}

export const covarianceGiven = (precision: Matrix, rows: Matrix): Result<Matrix> =>
  precisionOf(addScaledMatrix(precision, gram(rows, precision.length), 1));

/** `noiseFor` gives the noise's power at each frequency from the signal's. */
export function informationAt(
  problem: Problem,
  x: Vector,
  noiseFor: (signalPowers: Vector) => Vector,
  amplitudeOnly: boolean,
): Result<Information> {
  return E.flatMap(problem.model.jvp(x, problem.directions), ({ value, tangents }) => {
    const heard = heardIn(problem, value);
    const signalPowers = inGroups(
      heard,
      problem.paths.map(({ scene }) => scene.receivers.length),
    ).map((field) => mean(field.map(({ re, im }) => re ** 2 + im ** 2)));
    const noisePowers = noiseFor(signalPowers);
    // Each frequency's readings are scaled to a power of 1.
    const variances = noisePowers.map((power, i) => power / (2 * signalPowers[i]));
    const step = { time: 0, readings: readingsOf(problem, heard, amplitudeOnly) };
    return pipe(
      E.bindTo('observed')(observedIn(problem, step, { [FIELD_NOISE]: varianceOf(mean(variances), 1) })),
      E.bind('pushed', ({ observed }) => observed.residuals.jvp(value, tangents)),
      E.map(({ observed: { observations }, pushed }) => {
        const weights = observations.flatMap(({ receivers }, i) => receivers.map(() => variances[i] ** -0.5));
        const columnOf = (own: number, column: Vector): Vector =>
          observations.flatMap(({ receivers }, i) =>
            i === own ? scale(column, variances[i] ** -0.5) : zeros(receivers.length),
          );
        return {
          rows: transpose(pushed.tangents, weights.length).map((row, k) => scale(row, weights[k])),
          receivers: observations.flatMap(({ receivers }) => receivers),
          fittedAway: observations.flatMap(({ fittedAway }, i) =>
            fittedAway().map((column) => columnOf(i, column)),
          ),
          signalPowers,
          noisePowers,
        };
      }),
    );
  });
}
