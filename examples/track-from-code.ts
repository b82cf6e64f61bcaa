// Follows a rising duct from code: step by step, through a saved state, and once with no first guess.
import * as E from 'fp-ts/lib/Either.js';
import { shapeProfile, type Profile } from 'ductwave/atmosphere';
import { addNoise, createTracker, invert, profileError } from 'ductwave/inversion';
import type { Estimate, Measurements, Scenario } from 'ductwave/inversion';
import { simulate } from 'ductwave/propagation';

const orThrow = E.getOrElseW((failure: { message: string }) => {
  throw new Error(failure.message);
});

const airAt = (time: number): Profile =>
  shapeProfile({ shape: 'surface-based', baseM: 30 + 2 * time, thicknessM: 20, deficit: 12 });

const scenario: Scenario = {
  source: { frequencyHz: 3e9, heightM: 10, beamWidthDeg: 3, tiltDeg: 0, polarization: 'H' },
  receivers: [2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100].map((heightM) => ({ rangeM: 5000, heightM })),
  profile: airAt(0),
};

/** Stands in for the mast: the field at the receivers, at an SNR of 30 dB. */
function measure(time: number): Measurements {
  const { samples } = orThrow(simulate({ ...scenario, profile: airAt(time) }));
  const readings = addNoise(samples, 30, time).map(({ re, im }, receiver) => ({
    receiver,
    amplitude: Math.hypot(re, im),
    phaseRad: Math.atan2(im, re),
  }));
  return { time, readings };
}

function show(label: string, estimate: Estimate): void {
  const error = profileError(airAt(estimate.time), estimate, scenario.profile);
  const ducts = estimate.ducts.map(({ type, baseM, topM }) => `${type} duct, ${baseM} to ${topM} m`);
  console.log(
    `${label} ${estimate.time}: ${estimate.status}, error ${error.toExponential(1)}; ${ducts.join('; ')}`,
  );
}

const tracker = orThrow(createTracker(scenario));
let saved = JSON.stringify(tracker.initial);
for (let time = 0; time < 10; time++) {
  const { state, estimate } = orThrow(
    tracker.step(orThrow(tracker.restore(JSON.parse(saved))), measure(time)),
  );
  saved = JSON.stringify(state);
  show('step', estimate);
}

show('with no first guess, step', orThrow(invert(scenario, measure(9))));
