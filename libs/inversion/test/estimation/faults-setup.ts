// What faults.test.ts and faults.slow.test.ts share.
import { createTracker, type Measurements } from 'ductwave/inversion';
import { estimatesOf, score, track } from './scoring.js';
import { hearAll, histories, range, right, scenarioFrom } from './synthetic.js';

export const truths = range(24).map(histories['growing surface duct']);
export const scenario = scenarioFrom(truths[0], {}, 2e9);
export const tracker = right(createTracker(scenario));
export const series = hearAll(scenario, truths);
export const FAULT = 10;
export const sound = track(tracker, series);

/** The steps from the fault on. */
export const after = (rest: readonly Measurements[]) => track(tracker, rest, sound[FAULT - 1].state);
export const worstError = (steps: typeof sound, actual = truths.slice(FAULT)) =>
  Math.max(...score(scenario, actual, estimatesOf(steps)).errors);
export const statuses = (steps: typeof sound) => steps.map(({ estimate }) => estimate.status);
