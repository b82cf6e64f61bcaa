import * as E from 'fp-ts/lib/Either.js';
import type { Mesh } from 'ductwave/propagation';
import type { Estimate } from '../estimate.js';
import { statedNoise, unknownNoise } from '../estimation/noise.js';
import { createSolvers, type Solvers } from '../estimation/solver.js';
import { scenarioWarnings } from '../estimation/warnings.js';
import type { Measurements } from '../measurements.js';
import type { Result } from '../model/index.js';
import type { Scenario } from '../scenario.js';
import { filterStep, firstMemory } from './filter.js';
import { paperStep } from './paper-method.js';
import { smooth } from './smoother.js';
import {
  checkOrigin,
  digestOf,
  restoreState,
  type TrackedStep,
  type TrackerState,
  type TrackingMethod,
} from './state.js';

export interface TrackerOptions {
  /** 'filter' by default; 'lbfgsb' is the paper's method. */
  readonly method?: TrackingMethod;
}

export interface Tracker {
  /** The state before any reading: the scenario's own profile. */
  readonly initial: TrackerState;
  /** About the scenario itself; each estimate has its own. */
  readonly warnings: readonly string[];
  /** The mesh that tracking starts on, at the source's frequency. */
  readonly mesh: Mesh;
  /** Pure: the same state and readings give the same bits. A step that goes wrong says so in its status. */
  readonly step: (state: TrackerState, measurements: Measurements) => Result<TrackedStep>;
  /** Checks a state that was stored as JSON and parsed again. */
  readonly restore: (json: unknown) => Result<TrackerState>;
  /** Revises consecutive steps of the filter by those after them. The paper's method's are returned as they are. */
  readonly smooth: (steps: readonly TrackedStep[]) => Estimate[];
}

const LATEST_TIME = 1e100;

function checkTime(last: number | null, time: number): Result<number> {
  const refuse = (message: string): Result<never> => E.left({ kind: 'bad-measurements', message });
  if (!(Math.abs(time) <= LATEST_TIME))
    return refuse(`The time is ${time}. Give a number within ±${LATEST_TIME}.`);
  if (last !== null && time <= last)
    return refuse(`The time ${time} is not after ${last}. Give the steps in order of time.`);
  return E.right(time);
}

function trackerOf(scenario: Scenario, method: TrackingMethod, { first, suiting }: Solvers): Tracker {
  const initial: TrackerState = {
    version: 1,
    time: null,
    method,
    scenario: digestOf(scenario),
    x: first.model.unknowns.map(({ start }) => start),
    noise: statedNoise(scenario) ?? unknownNoise,
    ...(method === 'filter' && { memory: firstMemory(first) }),
  };
  return {
    initial,
    warnings: scenarioWarnings(first.model),
    mesh: first.model.mesh,
    step: (state, measurements) => {
      const checked = E.flatMap(checkOrigin(initial, state), () => checkTime(state.time, measurements.time));
      if (E.isLeft(checked)) return checked;
      const solver = suiting(state.noise);
      return state.memory
        ? filterStep(solver, state, state.memory, measurements)
        : paperStep(solver, state, measurements);
    },
    restore: (json) => restoreState(initial, json),
    smooth: (steps) => smooth(first, steps),
  };
}

/** Prepares a scenario for following its profile through time. */
export function createTracker(
  scenario: Scenario,
  { method = 'filter' }: TrackerOptions = {},
): Result<Tracker> {
  if (method !== 'filter' && method !== 'lbfgsb') {
    return E.left({ kind: 'bad-scenario', message: `There is no method "${method}". Use filter or lbfgsb.` });
  }
  return E.map((solvers: Solvers) => trackerOf(scenario, method, solvers))(createSolvers(scenario));
}
