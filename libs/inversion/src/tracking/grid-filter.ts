// The filter and the smoother of a fixed link, whose belief is a grid.
import * as E from 'fp-ts/lib/Either.js';
import type { Estimate } from '../estimate.js';
import { unfitted } from '../estimation/describe.js';
import type { Weighed } from '../estimation/families.js';
import { atLeast, atMost, learn, loosen } from '../estimation/variance.js';
import { failureOf, TOO_FEW, type Objection } from '../estimation/verdict.js';
import { concludeOnGrid, describeCells, type Strays } from '../grid/estimate.js';
import { cellsOf, weightsOf, type Cells, type Grid } from '../grid/grid.js';
import { transitionOf, type Transition } from '../grid/passage.js';
import { summaryOf, type Summary } from '../grid/summary.js';
import type { Measurements } from '../measurements.js';
import { LEVEL_NOISE, levelNoise } from '../observations/level-noise.js';
import type { Heard } from '../observations/levels.js';
import { priorCovariance } from '../problem/prior.js';
import type { Bounds } from '../scenario.js';
import { firstPrior, passageTo } from './prediction.js';
import type { FilteredStep } from './smoother.js';
import {
  beliefIn,
  blockSizesOf,
  circumstancesOf,
  type FilterMemory,
  type TrackedStep,
  type TrackerState,
} from './state.js';

/** A gauge that reports for the first time brings a new unknown. The cells are then made again from their summary. */
function cellsIn(grid: Grid, { blocks, x }: TrackerState, { grid: held, covariance }: FilterMemory): Cells {
  return held?.cells.length === grid.points.length * grid.size
    ? Float64Array.from(held.cells)
    : cellsOf(grid, beliefIn(grid.problem, blocks, { mean: x, covariance }));
}

function transitionTo(
  grid: Grid,
  { time, learnt }: TrackerState,
  memory: FilterMemory,
  step: Measurements,
): (Transition & Pick<FilterMemory, 'intervals'>) | undefined {
  if (time === null) return undefined;
  const { intervals, ...passage } = passageTo(
    grid.problem,
    { time, learnt },
    memory,
    step,
    grid.problem.tuning.grid.drift,
  );
  return { intervals, ...transitionOf(grid, { ...passage, values: [], amplitudeOnly: true }) };
}

export function gridStep(
  grid: Grid,
  state: TrackerState,
  memory: FilterMemory,
  step: Measurements,
  heard: readonly Heard[],
): TrackedStep & Weighed {
  const { problem } = grid;
  const transition = transitionTo(grid, state, memory, step);
  const before = cellsIn(grid, state, memory);
  const first = transition ? undefined : firstPrior(problem, step);
  const expected = first
    ? cellsOf(grid, { mean: first.mean, covariance: priorCovariance(first) })
    : (transition as Transition).forward(before);
  const stateWith = (cells: Cells, { mean, covariance }: Summary, strays?: Strays): TrackerState => ({
    ...state,
    time: step.time,
    instruments: problem.instruments,
    blocks: blockSizesOf(problem),
    x: mean,
    memory: {
      covariance,
      intervals: transition?.intervals ?? [],
      continued: true,
      trusted: false,
      ...circumstancesOf(step),
      grid: { cells: Array.from(cells), ...(strays !== undefined && { strays }) },
    },
  });
  const asPredicted = (objection: Objection): TrackedStep => {
    const summary = summaryOf(grid, expected);
    const estimate = unfitted(problem, step.time, objection, summary.mean, summary.covariance);
    return { state: stateWith(expected, summary, memory.grid?.strays), estimate };
  };
  if (heard.length === 0) return asPredicted(TOO_FEW);

  const law = levelNoise(problem);
  const known = law.isStated ? undefined : state.learnt[LEVEL_NOISE];
  const noise = known ? atLeast(loosen(known, problem.tuning.grid.drift), law.floor) : law.first;
  const found = concludeOnGrid(grid, heard, {
    time: step.time,
    cells: expected,
    noise,
    strays: memory.grid?.strays,
  });
  if (E.isLeft(found)) return asPredicted(failureOf(found.left));

  const { estimate, weighing, cells, summary, strays } = found.right;
  const learnt = { ...state.learnt, [LEVEL_NOISE]: found.right.noise };
  if (!transition) return { state: { ...stateWith(cells, summary, strays), learnt }, estimate, weighing };
  const { name, size, limits } = transition.rate;
  const likelihoods = weightsOf(grid, cells).map((weight, cell) => weight / expected[cell * grid.size]);
  const { min, max } = limits as Bounds;
  const rate = atMost(atLeast(learn(size, transition.rateSample(before, likelihoods)), min), max);
  return {
    state: { ...stateWith(cells, summary, strays), learnt: { ...learnt, [name]: rate } },
    estimate,
    weighing,
  };
}

/** Later readings revise each step's weights. The other unknowns stay as they were known in each cell at the time. */
export function smoothOnGrid(grid: Grid, steps: readonly FilteredStep[]): Estimate[] {
  const estimates = steps.map(({ estimate }) => estimate);
  const cellsAt = (i: number): Cells => cellsIn(grid, steps[i].state, steps[i].state.memory);
  let later = weightsOf(grid, cellsAt(steps.length - 1));
  for (let i = steps.length - 2; i >= 0; i--) {
    const [{ state }, next, cells] = [steps[i], steps[i + 1].state, cellsAt(i)];
    const step = { time: next.time, readings: [], ...circumstancesOf(next.memory) };
    const { forward, backward } = transitionTo(grid, state, state.memory, step) as Transition;
    const expected = forward(cells);
    const gains = backward(later.map((weight, cell) => weight / expected[cell * grid.size]));
    later = weightsOf(grid, cells).map((weight, cell) => weight * gains[cell]);
    const { alternatives: _, ...rest } = estimates[i];
    estimates[i] = { ...rest, ...describeCells(grid, summaryOf(grid, cells, later)) };
  }
  return estimates;
}
