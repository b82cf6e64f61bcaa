// Readings at a site that is not what its scenario says.
import { randomSite } from '#internal/inversion';
import { mAt, type Profile } from 'ductwave/atmosphere';
import type { Estimate, Measurements, Scenario, Uncertainty } from 'ductwave/inversion';
import { hear, rms, share, trueField } from './synthetic.js';

export const ORDINARY = {
  profile: 0.5,
  antennaHeightM: 0.05,
  receiverHeightM: 0.03,
  receiverGainDb: 0.5,
  receiverPhaseDeg: 5,
  mastLeanDeg: 0.03,
  mastSwayDeg: 0.002,
};

/** With errors drawn from `errors`, whatever the scenario declares. */
export function hearAtSite(
  scenario: Scenario,
  errors: Uncertainty,
  truths: readonly Profile[],
  seed: number,
) {
  const sites = randomSite({ ...scenario, uncertainty: errors }, truths.length, seed);
  const series = sites.map((site, t) =>
    hear(site.hear(trueField(site.scene, truths[t]), scenario.source.frequencyHz), t, 30, 1000 * seed + t),
  );
  return { sites, series };
}

export const withPhases = (
  step: Measurements,
  change: (phaseRad: number, receiver: number) => number,
): Measurements => ({
  ...step,
  readings: step.readings.map((each) => ({ ...each, phaseRad: change(each.phaseRad!, each.receiver) })),
});

/** A lean lengthens the path to each receiver by its height times the angle. */
export function leaning({ source, receivers }: Scenario, leanDeg: number, step: Measurements) {
  const turnPerM = ((2 * Math.PI * source.frequencyHz) / 299_792_458) * Math.tan((leanDeg * Math.PI) / 180);
  return withPhases(step, (phaseRad, i) => phaseRad + turnPerM * receivers[i].heightM);
}

/** In M units, at every height but the top node's. */
export function honesty(truths: readonly Profile[], estimates: readonly Estimate[]) {
  const steps = estimates.map(({ status, heightsM, m, sigma }, t) => ({
    status,
    misses: heightsM.slice(0, -1).map((z, i) => m[i] - mAt(truths[t], z)),
    sigmas: sigma!.slice(0, -1),
  }));
  const nodes = steps.flatMap(({ misses, sigmas }) => misses.map((miss, i) => ({ miss, sigma: sigmas[i] })));
  return {
    miss: rms(nodes.map(({ miss }) => miss)),
    inBand: share(nodes, ({ miss, sigma }) => Math.abs(miss) <= 1.96 * sigma),
    ok: share(steps, ({ status }) => status === 'ok'),
    wrongYetOk: share(
      steps,
      ({ status, misses, sigmas }) => status === 'ok' && rms(misses) > Math.max(3, 2 * rms(sigmas)),
    ),
  };
}
