import { mAt, type Profile } from 'ductwave/atmosphere';
import {
  profileError,
  type Estimate,
  type Measurements,
  type Scenario,
  type TrackedStep,
  type Tracker,
} from 'ductwave/inversion';
import { mean, right, rms, share } from './synthetic.js';

export function track(
  tracker: Tracker,
  series: readonly Measurements[],
  from = tracker.initial,
): TrackedStep[] {
  const steps: TrackedStep[] = [];
  for (const measurements of series)
    steps.push(right(tracker.step(steps.at(-1)?.state ?? from, measurements)));
  return steps;
}

export const estimatesOf = (steps: readonly TrackedStep[]) => steps.map(({ estimate }) => estimate);

export function score(scenario: Scenario, truths: readonly Profile[], estimates: readonly Estimate[]) {
  const errors = estimates.map((estimate, t) => profileError(truths[t], estimate, scenario.profile));
  const nodes = estimates.flatMap(({ heightsM, m, sigma }, t) =>
    heightsM.slice(0, -1).map((z, i) => ({ miss: m[i] - mAt(truths[t], z), sigma: sigma?.[i] ?? NaN })),
  );
  const { heightsM } = estimates[0];
  const first = { heightsM, m: heightsM.map((z) => mAt(scenario.profile, z)) };
  return {
    errors,
    error: mean(errors),
    neverUpdating: mean(truths.map((truth) => profileError(truth, first, scenario.profile))),
    ok: share(estimates, ({ status }) => status === 'ok'),
    inBand: share(nodes, ({ miss, sigma }) => Math.abs(miss) <= 1.96 * sigma),
    padding: rms(nodes.map(({ sigma }) => sigma)) / rms(nodes.map(({ miss }) => miss)),
  };
}
