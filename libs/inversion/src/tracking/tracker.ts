import type { Mesh } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { startOf } from '../blocks/bounds.js';
import type { Estimate, EstimateOptions } from '../estimate.js';
import { observedIn } from '../estimation/hypothesis.js';
import { badMeasurements, badScenario, type Result } from '../failure.js';
import type { Measurements } from '../measurements.js';
import { instrumentsWith } from '../problem/instruments.js';
import { priorCovariance, priorOf } from '../problem/prior.js';
import { meshOf } from '../problem/problem.js';
import { createProblems, type Problems } from '../problem/problems.js';
import { scenarioWarnings } from '../problem/warnings.js';
import type { Scenario } from '../scenario.js';
import { worded, type Worded } from '../warnings.js';
import { filterStep } from './filter.js';
import { paperStep } from './paper-method.js';
import { smooth, type FilteredStep } from './smoother.js';
import { blockSizesOf, type TrackedStep, type TrackerState, type TrackingMethod } from './state.js';
import { currentState, digestOf, restoreState, STATE_VERSION } from './stored-state.js';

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

function initialState({ first }: Problems, method: TrackingMethod): TrackerState {
  const covariance = priorCovariance(priorOf(first, { time: 0, readings: [] }));
  return {
    version: STATE_VERSION,
    time: null,
    method,
    scenario: digestOf(first.scenario),
    instruments: first.instruments,
    blocks: blockSizesOf(first),
    x: startOf(first.unknowns),
    learnt: {},
    ...(method === 'filter' && { memory: { covariance, intervals: [], continued: true, trusted: true } }),
  };
}

const stepFrom = (problems: Problems, state: TrackerState, step: Measurements): Result<TrackedStep> =>
  pipe(
    checkTime(state.time, step.time),
    E.flatMap(() => instrumentsWith(problems.first.scenario, state.instruments, step)),
    E.flatMap((instruments) => problems.suiting(instruments, state.learnt)),
    E.bindTo('problem'),
    E.bind('observed', ({ problem }) => observedIn(problem, step, state.learnt)),
    E.map(({ problem, observed }) =>
      state.memory
        ? filterStep(problems, problem, state, state.memory, observed)
        : paperStep(problems, problem, state, observed),
    ),
  );

function trackerOf(problems: Problems, method: TrackingMethod): Tracker {
  const initial = initialState(problems, method);
  const filtered = ({ state: given, estimate }: TrackedStep): FilteredStep[] => {
    const state = E.getOrElse(() => initial)(currentState(problems, initial, given));
    const [{ time, memory }, problem] = [state, problems.suiting(state.instruments, {})];
    return memory && time !== null && E.isRight(problem)
      ? [{ problem: problem.right, state: { ...state, time, memory }, estimate }]
      : [];
  };
  return {
    initial,
    ...worded(scenarioWarnings(problems.first)),
    mesh: meshOf(problems.first),
    step: (given, measurements) =>
      E.flatMap(currentState(problems, initial, given), (state) => stepFrom(problems, state, measurements)),
    restore: (json) => restoreState(problems, initial, json),
    smooth: (steps) => {
      const usable = steps.flatMap(filtered);
      return usable.length === steps.length ? smooth(usable) : steps.map(({ estimate }) => estimate);
    },
  };
}

/** Prepares a scenario for following its profile through time. */
export function createTracker(
  scenario: Scenario,
  { method = 'filter' }: TrackerOptions = {},
): Result<Tracker> {
  if (method !== 'filter' && method !== 'lbfgsb')
    return badScenario(`There is no method "${method}". Use filter or lbfgsb.`);
  return E.map((problems: Problems) => trackerOf(problems, method))(createProblems(scenario));
}
