// The problem linearised about one state. Its unknowns are the model's, then each frequency's gain and phase.
import { addScaledMatrix, applyTransposed, diagonalMatrix, gram, scale, zeros } from '#internal/optimize';
import type { Scalar } from 'ductwave/algebra';
import { jacobian } from 'ductwave/autodiff';
import { levelOf } from '../model/gain.js';
import type { LinearizedSignal, Matrix, Model, Signal, Vector } from '../model/index.js';
import { received } from '../model/receivers.js';
import { TERM_VARIANCE } from '../model/roughness.js';
import { indices, mean } from '../model/sequences.js';

/** In dB and in degrees: nothing is known of the source. */
const SOURCE_SIGMA = 1e3;
/** Where the roughness says what is likely, the parameters' own scales only keep the covariance finite. */
const SCALE_SLACK = 10;

export const sizeOf = ({ unknowns, frequenciesHz }: Model): number =>
  unknowns.length + 2 * frequenciesHz.length;

/** Rows in the model's unknowns, with zeros for the source's. */
export const widened = (model: Model, rows: Matrix): Matrix =>
  rows.map((row) => row.concat(zeros(sizeOf(model) - row.length)));

/** The inverse of the covariance before any reading. */
export function priorPrecision(model: Model, x: Vector): Matrix {
  const isFreeForm = ['linear', 'b-spline', 'network'].includes(model.familyType);
  const sigmas = indices(sizeOf(model)).map((i) =>
    i < model.unknowns.length
      ? model.unknowns[i].scale * (isFreeForm && i < model.profileUnknowns ? SCALE_SLACK : 1)
      : SOURCE_SIGMA,
  );
  const terms = isFreeForm ? widened(model, model.roughness(x).jacobian) : [];
  return addScaledMatrix(
    diagonalMatrix(sigmas.map((sigma) => sigma ** -2)),
    gram(terms, sigmas.length),
    1 / TERM_VARIANCE,
  );
}

/** The mean power at each frequency, over some of the receivers. */
export function meanPowers(
  { frequenciesHz, scenario }: Model,
  signal: Signal,
  receivers: readonly number[],
): Vector {
  return frequenciesHz.map((_, frequency) =>
    mean(
      receivers
        .map((receiver) => signal[frequency * scenario.receivers.length + receiver])
        .map(({ re, im }) => re ** 2 + im ** 2),
    ),
  );
}

/** What a receiver reports of a field, under the source's gain and phase. */
const reportOf =
  (amplitudeOnly: boolean, noiseVariance: number) =>
  <A>(S: Scalar<A>, [re, im, gainDb, phaseDeg]: readonly A[]): A[] => {
    const heard = received(S, { re, im }, gainDb, phaseDeg);
    return amplitudeOnly ? [levelOf(S, heard, noiseVariance)] : [heard.re, heard.im];
  };

/** For each receiver, the rows that it adds to the Jacobian, in units of the noise. */
export function rowsOfReceivers(
  model: Model,
  { signal, tangents }: LinearizedSignal,
  noisePowers: Vector,
  amplitudeOnly: boolean,
): Matrix[] {
  const { receivers } = model.scenario;
  return receivers.map((_, receiver) =>
    noisePowers.flatMap((noisePower, frequency) => {
      const channel = frequency * receivers.length + receiver;
      const ofSource = (part: number): Vector =>
        indices(sizeOf(model)).map((i) => Number(i === tangents.length + 2 * frequency + part));
      const ofField = widened(model, [
        tangents.map((tangent) => tangent[channel].re),
        tangents.map((tangent) => tangent[channel].im),
      ]);
      const report = jacobian(reportOf(amplitudeOnly, noisePower / 2), [
        signal[channel].re,
        signal[channel].im,
        0,
        0,
      ]);
      return report.map((slopes) =>
        scale(applyTransposed([...ofField, ofSource(0), ofSource(1)], slopes), Math.sqrt(2 / noisePower)),
      );
    }),
  );
}
