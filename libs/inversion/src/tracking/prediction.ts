// The filter's prediction: each block says how it changes between two steps.
import type { Vector } from '#internal/optimize';
import type { Passage } from '../blocks/block.js';
import { loosen, varianceOf } from '../estimation/variance.js';
import type { Measurements } from '../measurements.js';
import { joinedPrior, priorOf, type Gaussian, type Prior } from '../problem/prior.js';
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

/** What every block is told alike. `drift` loosens what was learnt of each rate. */
export function passageTo(
  { tuning }: Problem,
  { time, learnt }: Pick<TrackerState, 'learnt'> & { readonly time: number },
  memory: FilterMemory,
  step: Measurements,
  drift = tuning.rates.drift,
): Omit<Passage, 'values' | 'amplitudeOnly'> & Pick<Prediction, 'intervals'> {
  const { weight, longestDrift, intervalsKept } = tuning.rates;
  const intervals = [...memory.intervals, step.time - time].slice(-intervalsKept);
  const elapsed = (step.time - time) / median(intervals);
  const sizeOf: Passage['sizeOf'] = (name, { first }) =>
    loosen(learnt[name] ?? varianceOf(first, weight), drift * Math.min(elapsed, longestDrift));
  return { intervals, elapsed, step, sizeOf };
}

/** What is expected at the first step of a track. */
export const firstPrior = (problem: Problem, step: Measurements): Prior =>
  joinedPrior(problem, (block) => block.firstGuess ?? block.prior(step));

export function predict(
  problem: Problem,
  state: TrackerState,
  memory: FilterMemory,
  step: Measurements,
  amplitudeOnly: boolean,
): Prediction {
  const before = beliefIn(problem, state.blocks, { mean: state.x, covariance: memory.covariance });
  if (state.time === null) {
    const prior: Prediction['prior'] = (airContinues) => (airContinues ? firstPrior : priorOf)(problem, step);
    return { before, intervals: [], prior };
  }
  const { intervals, ...passage } = passageTo(problem, { ...state, time: state.time }, memory, step);
  const shown = beliefIn(problem, state.blocks, { ...memory, mean: memory.shown ?? state.x });
  const prior: Prediction['prior'] = (airContinues) =>
    joinedPrior(
      problem,
      (block) =>
        block.isAir && !airContinues
          ? block.prior(step)
          : block.next({ ...passage, values: valuesOf(block, shown.mean), amplitudeOnly }),
      before,
    );
  return { before, intervals, prior };
}
