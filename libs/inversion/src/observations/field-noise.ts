// The field's noise is held as the variance of one residual, for readings scaled to an RMS amplitude of 1.
import { valueOf, varianceOf, type Variance } from '../estimation/variance.js';
import type { Noise, Outputs } from './observation.js';

export const FIELD_NOISE = 'field';

/** The noise's variance in each real part of a reading, when signal and noise together have a power of 1. */
export const residualVariance = (snrDb: number): number => 1 / (2 * (10 ** (snrDb / 10) + 1));

/** Not below −20 dB, where the readings are all noise. */
export const snrDbOf = (noise: Variance): number =>
  10 * Math.log10(Math.max(0.01, 1 / (2 * valueOf(noise)) - 1));

export function fieldNoise({ scenario, tuning, tolerance }: Outputs): Noise {
  const { usualSnrDb, levelsDb, weightOfAGuess, weightWhenStated } = tuning.noise;
  const snrDb = scenario.inversion?.snrDb;
  return {
    name: FIELD_NOISE,
    first: varianceOf(
      residualVariance(snrDb ?? usualSnrDb),
      snrDb === undefined ? weightOfAGuess : weightWhenStated,
    ),
    isStated: snrDb !== undefined,
    floor: tolerance ** 2 / 2,
    levels: {
      flawless: residualVariance(levelsDb.flawless),
      close: residualVariance(levelsDb.close),
      doubtful: residualVariance(levelsDb.doubtful),
      hopeless: residualVariance(levelsDb.hopeless),
    },
  };
}
