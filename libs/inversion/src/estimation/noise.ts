// How a noise is learnt from step to step, and when residuals are too large to be that noise.
import type { Noise } from '../observations/observation.js';
import type { Tuning } from '../tuning.js';
import {
  atLeast,
  learn,
  loosen,
  surprise,
  valueOf,
  type Sample,
  type Variance,
  type Variances,
} from './variance.js';

export const isKnown = (tuning: Tuning, belief: Variance): boolean =>
  belief.weight >= tuning.noise.weightWhenKnown;

export const expectedNoise = (
  tuning: Tuning,
  { name, first, isStated, floor }: Noise,
  learnt: Variances,
): Variance => atLeast(isStated || !learnt[name] ? first : loosen(learnt[name], tuning.noise.drift), floor);

/** What one step's residuals say of a noise. */
export interface NoiseEvidence {
  readonly noise: Noise;
  readonly expected: Variance;
  readonly found: Variance;
  readonly sample: Sample;
}

/** Whether the residuals give no cause to look further. */
export const isPlausible = (tuning: Tuning, { noise, expected, found, sample }: NoiseEvidence): boolean =>
  isKnown(tuning, expected)
    ? surprise(expected, sample) < tuning.surprise.search
    : valueOf(found) < noise.levels.close;

export function isMisfit(tuning: Tuning, { noise, expected, found, sample }: NoiseEvidence): boolean {
  const isSurprising = isKnown(tuning, expected) && surprise(expected, sample) > tuning.surprise.misfit;
  if (noise.isStated) return isSurprising;
  return valueOf(found) > noise.levels.hopeless || (isSurprising && valueOf(found) > noise.levels.flawless);
}

/**
 * The beliefs to carry to the next step. A misfit teaches nothing, but shakes the belief. What is learnt
 * during a lasting fault is held loosely, so that it is gone as soon as the fault is mended.
 */
export const noisesAfter = (
  tuning: Tuning,
  evidence: readonly NoiseEvidence[],
  isFaultLasting: boolean,
): Variances =>
  Object.fromEntries(
    evidence
      .filter(({ noise }) => !noise.isStated)
      .map((each) => {
        const { log, weight } = isMisfit(tuning, each)
          ? loosen(each.expected, tuning.noise.driftAtAMisfit)
          : learn(each.expected, each.sample);
        return [
          each.noise.name,
          { log, weight: isFaultLasting ? Math.min(weight, tuning.noise.weightInAFault) : weight },
        ];
      }),
  );
