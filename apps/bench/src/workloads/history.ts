import { paperHistory, paperScenario } from '#internal/inversion';
import { addNoise, createTracker, type Estimate, type Measurements, type Tracker } from 'ductwave/inversion';
import { simulator } from 'ductwave/propagation';
import { orStop } from '../verify.js';

const SNR_DB = 30;

export type Method = 'filter' | 'lbfgsb';

export const scenario = paperScenario(3e9);
export const truths = paperHistory();

/** What the paper's mast hears of its 40 profiles, with fresh noise at each. */
export function paperMeasurements(): Measurements[] {
  const { source, receivers, profile } = scenario;
  const simulate = simulator({ source, receivers, profile, tolerance: 1e-4 });
  return truths.map((truth, time) => ({
    time,
    readings: addNoise(orStop(simulate(truth)).samples, SNR_DB, time).map(({ re, im }, receiver) => ({
      receiver,
      amplitude: Math.hypot(re, im),
      phaseRad: Math.atan2(im, re),
    })),
  }));
}

export function* track(tracker: Tracker, series: Iterable<Measurements>): Generator<Estimate> {
  let state = tracker.initial;
  for (const measurements of series) {
    const step = orStop(tracker.step(state, measurements));
    state = step.state;
    yield step.estimate;
  }
}

interface Repetition {
  readonly method: Method;
  readonly series: readonly Measurements[];
  readonly steps: number;
}

/** Tracks the series forward and backward in turn, keeping nothing, and counts the steps that were flagged. */
export function trackRepeatedly({ method, series, steps }: Repetition): number {
  const cycle = [...series, ...series.toReversed()];
  const repeated = Array.from({ length: steps }, (_, time) => ({ ...cycle[time % cycle.length], time }));
  let flagged = 0;
  for (const { status } of track(orStop(createTracker(scenario, { method })), repeated))
    flagged += Number(status !== 'ok');
  return flagged;
}
