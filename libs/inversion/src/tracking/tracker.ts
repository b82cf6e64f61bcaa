import type { Mesh } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Estimate, EstimateOptions } from '../estimate.js';
import { badMeasurements, badScenario, type Result } from '../failure.js';
import type { Measurements } from '../measurements.js';
import { meshOf } from '../problem/problem.js';
import { createProblems, type ScenarioProblems } from '../problem/problems.js';
import { scenarioWarnings } from '../problem/warnings.js';
import type { Scenario } from '../scenario.js';
import { worded, type Worded } from '../warnings.js';
import { digestOf } from './digest.js';
import { stepOfRun } from './run.js';
import { initialState, type TrackedStep, type TrackerState, type TrackingMethod } from './state.js';
import { smoothAll, stepFrom } from './step.js';
import { currentState, restoreState, STATE_VERSION } from './stored-state.js';

export interface TrackerOptions extends EstimateOptions {
  /** 'filter' by default; 'lbfgsb' is the paper's method. */
  readonly method?: TrackingMethod;
}

/** Its warnings are about the scenario itself; each estimate has its own. */
export interface Tracker extends Worded {
  /** The state before any reading: the scenario's own profile. */
  readonly initial: TrackerState;
  /** The mesh that tracking starts on, at the source's frequency. */
  readonly mesh: Mesh;
  /** Pure: the same state and readings give the same bits. A step that goes wrong says so in its status. */
  readonly step: (state: TrackerState, measurements: Measurements) => Result<TrackedStep>;
  /** Checks a state that was stored as JSON and parsed again, and brings an earlier release's up to date. */
  readonly restore: (json: unknown) => Result<TrackerState>;
  /** Revises consecutive steps of the filter by those after them. The paper's method's are returned as they are. */
  readonly smooth: (steps: readonly TrackedStep[]) => Estimate[];
}

const LATEST_TIME = 1e100;

function checkTime(last: number | null, time: number): Result<number> {
  if (!(Math.abs(time) <= LATEST_TIME))
    return badMeasurements(`The time is ${time}. Give a number within ±${LATEST_TIME}.`);
  if (last !== null && time <= last)
    return badMeasurements(`The time ${time} is not after ${last}. Give the steps in order of time.`);
  return E.right(time);
}

function trackerOf(problems: ScenarioProblems, method: TrackingMethod): Tracker {
  const initial = initialState(problems.first, {
    version: STATE_VERSION,
    method,
    scenario: digestOf(problems.scenario),
  });
  const take = (state: TrackerState, step: Measurements, latest?: TrackerState): Result<TrackedStep> =>
    stepFrom(problems, state, step, latest);
  return {
    initial,
    ...worded(scenarioWarnings(problems.first)),
    mesh: meshOf(problems.first),
    step: (given, step) =>
      pipe(
        currentState(problems, initial, given),
        E.tap(({ time }) => checkTime(time, step.time)),
        E.flatMap((state) =>
          problems.scenario.receiversMove
            ? stepOfRun(take, problems.tuning.runs, state, step)
            : take(state, step),
        ),
      ),
    restore: (json) => restoreState(problems, initial, json),
    smooth: (steps) =>
      smoothAll(
        problems,
        steps.map(({ state, estimate }) => ({
          state: E.getOrElse(() => initial)(currentState(problems, initial, state)),
          estimate,
        })),
      ),
  };
}

/** Prepares a scenario for following its profile through time. */
export function createTracker(
  scenario: Scenario,
  { method = 'filter', ...options }: TrackerOptions = {},
): Result<Tracker> {
  if (method !== 'filter' && method !== 'lbfgsb')
    return badScenario(`There is no method "${method}". Use filter or lbfgsb.`);
  return E.map((problems: ScenarioProblems) => trackerOf(problems, method))(
    createProblems(scenario, options),
  );
}
