import { paperHistory, paperScenario, randomHistory, randomSite } from '#internal/inversion';
import { mAt, type Profile } from 'ductwave/atmosphere';
import {
  addNoise,
  createTracker,
  type Estimate,
  type Measurements,
  type Scenario,
  type Tracker,
} from 'ductwave/inversion';
import { simulate } from 'ductwave/propagation';
import { orStop } from '../verify.js';

const SNR_DB = 30;

export type Method = 'filter' | 'lbfgsb';

export interface Workload {
  readonly scenario: Scenario;
  readonly truths: readonly Profile[];
  readonly series: readonly Measurements[];
}

export const scenario = paperScenario(3e9);

const ORDINARY_SITE = {
  profile: 0.5,
  antennaHeightM: 0.05,
  receiverHeightM: 0.03,
  receiverGainDb: 0.5,
  receiverPhaseDeg: 5,
  mastLeanDeg: 0.03,
  mastSwayDeg: 0.002,
};

/** What the receivers hear of each profile, with fresh noise. With a tide, a gauge gives its level. */
function workloadOf(told: Scenario, truths: readonly Profile[], tideM?: number): Workload {
  const sites = randomSite(
    { ...told, uncertainty: { ...told.uncertainty, waterLevelM: tideM } },
    truths.length,
    1,
  );
  const series = sites.map(({ scene, hear, waterLevelM }, time) => {
    const { samples } = orStop(simulate({ ...scene, profile: truths[time], tolerance: 1e-4 }));
    const readings = addNoise(hear(samples, told.source.frequencyHz), SNR_DB, time).map(
      ({ re, im }, receiver) => ({
        receiver,
        amplitude: Math.hypot(re, im),
        phaseRad: Math.atan2(im, re),
      }),
    );
    return { time, readings, ...(tideM && { waterLevelM }) };
  });
  return { scenario: told, truths, series };
}

/** The first steps of the paper's 40 profiles, at a perfect site. */
export const paperWorkload = (steps: number): Workload =>
  workloadOf(scenario, paperHistory().slice(0, steps));

/** The same with an ordinary survey and calibration, and a gauged tide: 57 unknowns. */
export const ordinaryWorkload = (steps: number): Workload =>
  workloadOf({ ...scenario, uncertainty: ORDINARY_SITE }, paperHistory().slice(0, steps), 0.5);

/** Air 700 m deep at 1 GHz, heard by 35 receivers at 20 km and sought at 48 nodes. */
export function deepWorkload(steps: number): Workload {
  const truths = Array.from(
    { length: steps },
    (_, seed) => randomHistory(700, 1, seed, { strongestDeficit: 25 })[0],
  ).map(({ heightsM, m }, _, [first]) => ({
    heightsM,
    m: m.map((value) => value + mAt(first, 700) - mAt({ heightsM, m }, 700)),
  }));
  const receivers = Array.from({ length: 35 }, (_, i) => ({ rangeM: 20_000, heightM: 20 + 20 * i }));
  const nodesM = Array.from({ length: 48 }, (_, i) => (700 * i) / 47);
  return workloadOf({ ...paperScenario(1e9), receivers, profile: truths[0], inversion: { nodesM } }, truths);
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
