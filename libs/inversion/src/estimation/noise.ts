// Noise is held as the variance of one residual, for readings scaled to an RMS amplitude of 1.
import { residualVariance, USUAL_SNR_DB } from '../model/noise.js';
import type { Scenario } from '../scenario.js';
import { learn, loosen, surprise, valueOf, varianceOf, type Sample, type Variance } from './variance.js';

/** Below this, readings that the model does not explain cannot be told from noise. */
const LOWEST_SNR_DB = 5;
/** Above this, what is left is the coarseness of the nodes, which comes and goes. */
const FLAWLESS_SNR_DB = 45;
/** A standard deviation of 14 dB about the usual SNR. */
const WEIGHT_OF_A_GUESS = 0.1;
/** A given SNR is trusted to about 0.3 dB. */
const WEIGHT_WHEN_GIVEN = 200;
/** About four residuals' worth: with less, no misfit could be called surprising. */
const WEIGHT_WHEN_KNOWN = 2;
/** Noise alone passes this in one step of 30,000. */
const MISFIT_DEVIATES = 4;
/** The variance of the step that the noise's logarithm takes between times. */
const NOISE_DRIFT = 0.002;
/** Each misfit shakes the belief this much, so that a lasting rise of the noise is learnt within a few steps. */
const DRIFT_AT_A_MISFIT = 0.08;

/** Not below −20 dB, where the readings are all noise. */
export const snrDbOf = (noise: Variance): number =>
  10 * Math.log10(Math.max(0.01, 1 / (2 * valueOf(noise)) - 1));

export const unknownNoise: Variance = varianceOf(residualVariance(USUAL_SNR_DB), WEIGHT_OF_A_GUESS);

export function statedNoise({ inversion }: Scenario): Variance | undefined {
  return inversion?.snrDb === undefined
    ? undefined
    : varianceOf(residualVariance(inversion.snrDb), WEIGHT_WHEN_GIVEN);
}

export const isKnown = (noise: Variance): boolean => noise.weight >= WEIGHT_WHEN_KNOWN;

/** Whether residuals are too large to be noise, with `before` and `after` the beliefs on either side of the fit. */
export function isMisfit(before: Variance, after: Variance, residuals: Sample): boolean {
  const isSurprising = isKnown(before) && surprise(before, residuals) > MISFIT_DEVIATES;
  if (before.weight >= WEIGHT_WHEN_GIVEN) return isSurprising;
  return snrDbOf(after) < LOWEST_SNR_DB || (isSurprising && snrDbOf(after) < FLAWLESS_SNR_DB);
}

export const expectedNoise = (scenario: Scenario, last: Variance): Variance =>
  statedNoise(scenario) ?? loosen(last, NOISE_DRIFT);

export const noiseAfter = (
  scenario: Scenario,
  expected: Variance,
  residuals: Sample,
  wasMisfit: boolean,
): Variance =>
  statedNoise(scenario) ?? (wasMisfit ? loosen(expected, DRIFT_AT_A_MISFIT) : learn(expected, residuals));
