// The Rauch-Tung-Striebel pass: each step learns from those after it.
import {
  addScaled,
  addScaledMatrix,
  apply,
  cholesky,
  congruence,
  project,
  solveCholesky,
  subtract,
} from '#internal/optimize';
import type { Estimate } from '../estimate.js';
import { describeProfile } from '../estimation/describe.js';
import { asShown } from '../estimation/shown.js';
import { priorCovariance, type Gaussian } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { predict } from './prediction.js';
import { beliefIn, circumstancesOf, type FilterMemory, type TrackerState } from './state.js';

export interface FilteredStep {
  readonly problem: Problem;
  readonly state: TrackerState & { readonly time: number; readonly memory: FilterMemory };
  readonly estimate: Estimate;
}

/** The belief at `state`, given the one at the step after it. Both are about that later step's unknowns. */
function smoothed(
  state: FilteredStep['state'],
  { problem, state: next }: FilteredStep,
  later: Gaussian,
): Gaussian {
  const { amplitudeOnly = false } = next.memory;
  const step = { time: next.time, readings: [], ...circumstancesOf(next.memory) };
  const { before, prior: priorIf } = predict(problem, state, state.memory, step, amplitudeOnly);
  const prior = priorIf(next.memory.continued);
  const predicted = priorCovariance(prior, next.learnt);
  const factor = cholesky(predicted);
  if (!factor) return before;
  const gain = before.covariance.map((row) =>
    solveCholesky(
      factor,
      row.map((entry, j) => entry * prior.retention[j]),
    ),
  );
  const narrowing = congruence(gain, addScaledMatrix(later.covariance, predicted, -1));
  return {
    mean: project(addScaled(before.mean, apply(gain, subtract(later.mean, prior.mean)), 1), problem.box),
    covariance: addScaledMatrix(before.covariance, narrowing, 1),
  };
}

export function smooth(steps: readonly FilteredStep[]): Estimate[] {
  const estimates = steps.map(({ estimate }) => estimate);
  let later: Gaussian | undefined;
  for (let i = steps.length - 2; i >= 0; i--) {
    const [{ problem, state }, next] = [steps[i], steps[i + 1]];
    if (next.state.memory.restarted) {
      later = undefined;
      continue;
    }
    later ??= { mean: next.state.x, covariance: next.state.memory.covariance };
    later = beliefIn(problem, next.state.blocks, smoothed(state, next, later));
    // Where rivals were alive, the error bar that took them in must stay.
    if (state.memory.rivals && estimates[i].alternatives) continue;
    const shown = asShown(problem, later);
    estimates[i] = { ...estimates[i], ...describeProfile(problem, shown.mean, shown.covariance) };
  }
  return estimates;
}
