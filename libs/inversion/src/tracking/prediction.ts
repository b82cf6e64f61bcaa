// The filter's prediction: each block says how it changes between two steps.
import type { Vector } from '#internal/optimize';
import type { Passage } from '../blocks/block.js';
import { loosen, varianceOf } from '../estimation/variance.js';
import type { Measurements } from '../measurements.js';
import { joinedPrior, type Gaussian, type Prior } from '../problem/prior.js';
import { valuesOf, type Problem } from '../problem/problem.js';
import { beliefIn, type FilterMemory, type TrackerState } from './state.js';

export interface Prediction {
  /** At the step before. */
  readonly before: Gaussian;
  readonly intervals: Vector;
  /** Where the air has not carried on, it is as unknown as in `invert`, and only the site is remembered. */
  readonly prior: (airContinues: boolean) => Prior;
}

/** The lower of two middles, so that an early gap is seen as one. */
const median = (values: Vector): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

export function predict(
  problem: Problem,
  state: TrackerState,
  memory: FilterMemory,
  step: Measurements,
  amplitudeOnly: boolean,
): Prediction {
  const before = beliefIn(problem, state.blocks, { mean: state.x, covariance: memory.covariance });
  if (state.time === null) {
    const prior: Prediction['prior'] = (airContinues) =>
      joinedPrior(problem, (block) => (airContinues && block.firstGuess) || block.prior(step));
    return { before, intervals: [], prior };
  }
  const { weight, drift, longestDrift, intervalsKept } = problem.tuning.rates;
  const intervals = [...memory.intervals, step.time - state.time].slice(-intervalsKept);
  const elapsed = (step.time - state.time) / median(intervals);
  const shown = beliefIn(problem, state.blocks, { ...memory, mean: memory.shown ?? state.x });
  const sizeOf: Passage['sizeOf'] = (name, { first }) =>
    loosen(state.learnt[name] ?? varianceOf(first, weight), drift * Math.min(elapsed, longestDrift));
  const prior: Prediction['prior'] = (airContinues) =>
    joinedPrior(
      problem,
      (block) =>
        block.isAir && !airContinues
          ? block.prior(step)
          : block.next({ values: valuesOf(block, shown.mean), elapsed, step, amplitudeOnly, sizeOf }),
      before,
    );
  return { before, intervals, prior };
}
