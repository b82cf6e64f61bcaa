import { mAt, type Profile } from 'ductwave/atmosphere';
import {
  addNoise,
  createTracker,
  profileError,
  type Estimate,
  type Measurements,
  type Scenario,
  type Tracker,
} from 'ductwave/inversion';
import { simulate } from 'ductwave/propagation';
import { orThrow } from './files.js';

/** Far under the tolerance of any mesh that an inversion chooses. */
const TRUTH_TOLERANCE = 2e-4;

interface Conditions {
  /** Also seeds the noise. */
  readonly time: number;
  readonly snrDb: number;
  readonly amplitudeOnly?: boolean;
}

/** Solves a true scenario once, for any number of noisy readings, each with a new gain and phase. */
export function listen(truth: Scenario): (conditions: Conditions) => Measurements {
  const fields = [truth.source.frequencyHz, ...(truth.otherFrequenciesHz ?? [])].map((frequencyHz) => {
    const source = { ...truth.source, frequencyHz };
    return { frequencyHz, ...orThrow(simulate({ ...truth, source, tolerance: TRUTH_TOLERANCE })) };
  });
  return ({ time, snrDb, amplitudeOnly = false }) => ({
    time,
    readings: fields.flatMap(({ frequencyHz, samples }, i) => {
      const seed = time * fields.length + i;
      return addNoise(samples, snrDb, seed).map(({ re, im }, receiver) => ({
        receiver,
        frequencyHz,
        amplitude: (2 + Math.sin(seed)) * Math.hypot(re, im),
        phaseRad: amplitudeOnly ? undefined : seed + Math.atan2(im, re),
      }));
    }),
  });
}

export const measure = (truth: Scenario, conditions: Conditions): Measurements => listen(truth)(conditions);

/** The readings of a history at 30 dB, several times over with fresh noise. */
export function drawsOf(scenario: Scenario, history: readonly Profile[], count: number): Measurements[][] {
  const listeners = history.map((profile) => listen({ ...scenario, profile }));
  return Array.from({ length: count }, (_, draw) =>
    listeners.map((hear, step) => hear({ time: draw * history.length + step, snrDb: 30 })),
  );
}

export function follow(tracker: Tracker, steps: readonly Measurements[]): Estimate[] {
  let state = tracker.initial;
  return steps.map((measurements) => {
    const step = orThrow(tracker.step(state, measurements));
    state = step.state;
    return step.estimate;
  });
}

export const track = (scenario: Scenario, steps: readonly Measurements[]): Estimate[] =>
  follow(orThrow(createTracker(scenario)), steps);

/** The paper's measure, ‖M_true − M_found‖ / ‖M_true‖, averaged over time. */
export const meanError = (
  scenario: Scenario,
  truths: readonly Profile[],
  found: readonly Profile[],
): number =>
  truths.reduce((sum, truth, i) => sum + profileError(truth, found[i], scenario.profile), 0) / truths.length;

/** The readings as receivers with fixed errors of gain and phase give them. */
export const miscalibrated = (
  { time, readings }: Measurements,
  { gainsDb, phasesDeg }: Record<'gainsDb' | 'phasesDeg', readonly number[]>,
): Measurements => ({
  time,
  readings: readings.map(({ amplitude, phaseRad = 0, ...reading }) => ({
    ...reading,
    amplitude: amplitude * 10 ** (gainsDb[reading.receiver] / 20),
    phaseRad: phaseRad + (phasesDeg[reading.receiver] * Math.PI) / 180,
  })),
});

/** The error of keeping the scenario's own profile at the heights of an estimate. */
export function errorOfNeverUpdating(
  scenario: Scenario,
  truths: readonly Profile[],
  { heightsM }: Estimate,
): number {
  const first = { heightsM, m: heightsM.map((heightM) => mAt(scenario.profile, heightM)) };
  return meanError(
    scenario,
    truths,
    truths.map(() => first),
  );
}

export const sending = (
  scenario: Scenario,
  [frequencyHz, ...otherFrequenciesHz]: readonly number[],
): Scenario => ({
  ...scenario,
  source: { ...scenario.source, frequencyHz },
  otherFrequenciesHz,
});

const onlyAt = (steps: readonly Measurements[], frequenciesHz: readonly number[]): Measurements[] =>
  steps.map(({ time, readings }) => ({
    time,
    readings: readings.filter(({ frequencyHz }) => frequenciesHz.some((each) => each === frequencyHz)),
  }));

/** `meanError` of the filter, over several draws of a history's readings at the scenario's frequencies. */
export function trackingError(
  scenario: Scenario,
  history: readonly Profile[],
  draws: readonly Measurements[][],
): number {
  const tracker = orThrow(createTracker(scenario));
  const frequenciesHz = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])];
  const errors = draws.map((steps) =>
    meanError(scenario, history, follow(tracker, onlyAt(steps, frequenciesHz))),
  );
  return errors.reduce((a, b) => a + b) / draws.length;
}
