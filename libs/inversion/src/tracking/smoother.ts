// The Rauch-Tung-Striebel pass: each step learns from those after it.
import {
  addScaled,
  addScaledMatrix,
  apply,
  cholesky,
  dot,
  multiply,
  project,
  solveCholesky,
  subtract,
  symmetricMatrix,
} from '#internal/optimize';
import type { Estimate } from '../estimate.js';
import { freshPrior, type Gaussian } from '../estimation/climate.js';
import { describeProfile } from '../estimation/describe.js';
import { priorCovariance } from '../estimation/posterior.js';
import type { Solver } from '../estimation/solver.js';
import { predict, type Prediction } from './prediction.js';
import type { FilterMemory, TrackedStep, TrackerState } from './state.js';

type FilterState = TrackerState & { readonly time: number; readonly memory: FilterMemory };
type Transition = Omit<Prediction, 'intervals'>;

const isFiltered = (state: TrackerState): state is FilterState =>
  state.memory !== undefined && state.time !== null;

/** What the filter expected of `next`. Across a jump only the site's unknowns carry over. */
function transition(solver: Solver, state: FilterState, next: FilterState): Transition {
  const { model, climate } = solver;
  if (next.memory.continued)
    return { ...predict(solver, state, state.memory, next.time), sizes: next.memory.rates };
  return {
    ...freshPrior(model, climate, { mean: state.x, covariance: state.memory.covariance }, state.noise),
    link: state.memory.covariance.map((row) =>
      row.map((entry, j) => (j < model.profileUnknowns ? 0 : entry)),
    ),
  };
}

function smoothStep(solver: Solver, state: FilterState, next: FilterState, later: Gaussian): Gaussian {
  const { covariance } = state.memory;
  const expected = transition(solver, state, next);
  const spread = priorCovariance(expected, expected.sizes);
  const factor = cholesky(spread);
  if (!factor) return { mean: state.x, covariance };
  const gain = expected.link.map((row) => solveCholesky(factor, row));
  const narrowing = multiply(gain, addScaledMatrix(later.covariance, spread, -1));
  return {
    mean: project(addScaled(state.x, apply(gain, subtract(later.mean, expected.mean)), 1), solver.box),
    covariance: symmetricMatrix(gain.length, (i, j) => covariance[i][j] + dot(narrowing[i], gain[j])),
  };
}

export function smooth(solver: Solver, steps: readonly TrackedStep[]): Estimate[] {
  const estimates = steps.map(({ estimate }) => estimate);
  const states = steps.map(({ state }) => state);
  if (states.length === 0 || !states.every(isFiltered)) return estimates;
  const last = states[states.length - 1];
  let belief: Gaussian = { mean: last.x, covariance: last.memory.covariance };
  for (let i = states.length - 2; i >= 0; i--) {
    belief = smoothStep(solver, states[i], states[i + 1], belief);
    estimates[i] = { ...estimates[i], ...describeProfile(solver.model, belief.mean, belief.covariance) };
  }
  return estimates;
}
