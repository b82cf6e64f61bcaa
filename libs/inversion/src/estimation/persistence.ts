// Noise is new at every step. Residuals that resemble those of the steps before are not noise.
import { addScaled, dot, norm, scale, zeros, type Vector } from '#internal/optimize';
import { RAD_PER_DEG } from '#internal/propagation';
import type { FittedReading } from '../estimate.js';
import { residualVariance } from '../observations/field-noise.js';
import type { Problem } from '../problem/problem.js';
import { mean } from '../support/sequences.js';

export interface Persistence {
  /** A fading mean of the residuals: along and across the modelled field, for each frequency and receiver. */
  readonly pattern: Vector;
  /** Page's cumulative sum of how far each step's residuals lie along the pattern, in standard deviations. */
  readonly score: number;
}

export const noPersistence = ({ frequenciesHz, scenario }: Problem): Persistence => ({
  pattern: zeros(2 * frequenciesHz.length * scenario.receivers.length),
  score: 0,
});

/** Turned with the modelled field, so that an error of a receiver keeps its direction as the air changes. */
function patternOf(problem: Problem, readings: readonly FittedReading[]): Vector {
  const pattern = noPersistence(problem).pattern.slice();
  problem.frequenciesHz.forEach((frequencyHz, frequency) => {
    const own = readings.filter((reading) => reading.frequencyHz === frequencyHz);
    const peakDb = Math.max(...own.map(({ measuredDb }) => measuredDb));
    const unitDb =
      peakDb + 10 * Math.log10(mean(own.map(({ measuredDb }) => 10 ** ((measuredDb - peakDb) / 10))));
    for (const { receiver, measuredDb, modelledDb, measuredPhaseDeg = 0, modelledPhaseDeg = 0 } of own) {
      const [measured, modelled] = [measuredDb, modelledDb].map((levelDb) => 10 ** ((levelDb - unitDb) / 20));
      const turn = (measuredPhaseDeg - modelledPhaseDeg) * RAD_PER_DEG;
      const at = 2 * (frequency * problem.scenario.receivers.length + receiver);
      pattern[at] = measured * Math.cos(turn) - modelled;
      pattern[at + 1] = measured * Math.sin(turn);
    }
  });
  return pattern;
}

/** `freedom` is how many of the residuals' degrees of freedom the fit has left. */
export function persistenceAfter(
  problem: Problem,
  before: Persistence,
  readings: readonly FittedReading[],
  freedom: number,
): Persistence {
  const { memory, allowance, likeness, ceiling, harmlessSnrDb } = problem.tuning.persistence;
  const residuals = patternOf(problem, readings);
  const deviation = Math.sqrt(
    Math.max(dot(residuals, residuals) / Math.max(freedom, 1), residualVariance(harmlessSnrDb)),
  );
  const length = norm(before.pattern);
  const deviates = length > 0 ? dot(residuals, before.pattern) / length / deviation : 0;
  return {
    pattern: addScaled(scale(before.pattern, memory), residuals, (1 - memory) / deviation),
    score: Math.min(
      ceiling,
      Math.max(0, before.score + deviates - Math.max(allowance, likeness * Math.sqrt(freedom))),
    ),
  };
}

/** The receiver that holds most of the pattern, if one does. */
export function receiverBehind(
  { scenario: { receivers } }: Problem,
  { pattern }: Persistence,
): number | undefined {
  const powers = zeros(receivers.length);
  pattern.forEach((part, at) => (powers[(at >> 1) % receivers.length] += part ** 2));
  const receiver = powers.findIndex((power) => power > dot(pattern, pattern) / 2);
  return receiver < 0 ? undefined : receiver;
}
