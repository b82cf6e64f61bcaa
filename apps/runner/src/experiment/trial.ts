import { createInverter, createTracker, type Estimate, type Measurements } from 'ductwave/inversion';
import type { Mesh } from 'ductwave/propagation';
import { unwrap } from '../io/errors.js';
import { noisyReadings } from './readings.js';
import { offsetWarnings, score, type TrialResult } from './score.js';
import type { Case, Study, Trial } from './study.js';
import { truthOf, type Truth } from './truth.js';

export interface Outcome {
  readonly result: TrialResult;
  readonly estimates: readonly Estimate[];
}

interface Recoverer {
  readonly mesh: Mesh;
  readonly warnings: readonly string[];
  readonly recover: (series: readonly Measurements[]) => Estimate[];
}

function recovererOf({ scenario, method }: Case): Recoverer {
  if (method === 'invert') {
    const inverter = unwrap(createInverter(scenario));
    return { ...inverter, recover: (series) => series.map((step) => unwrap(inverter.invert(step))) };
  }
  const tracker = unwrap(createTracker(scenario, { method }));
  const recover: Recoverer['recover'] = (series) => {
    let state = tracker.initial;
    return series.map((measurements) => {
      const next = unwrap(tracker.step(state, measurements));
      state = next.state;
      return next.estimate;
    });
  };
  return { ...tracker, recover };
}

const sizesOf = ({ dxM, dzM, topM, pade }: Mesh): Mesh => ({ dxM, dzM, topM, pade });

/** A trial's result depends on the study and the trial alone; only the set-up of the last case is reused. */
export function trialRunner(study: Study): (trial: Trial) => Outcome {
  const { history, amplitudeOnly, cases } = study;
  const profiles = history.map(({ profile }) => profile);
  let prepared: { caseIndex: number; recoverer: Recoverer; truth: Truth } | undefined;

  return ({ caseIndex, seed }) => {
    const { scenario, snrDb } = cases[caseIndex];
    if (prepared?.caseIndex !== caseIndex) {
      const recoverer = recovererOf(cases[caseIndex]);
      prepared = { caseIndex, recoverer, truth: truthOf(scenario, profiles, recoverer.mesh) };
    }
    const { recoverer, truth } = prepared;
    const series = history.map(({ time }, step) => ({
      time,
      readings: noisyReadings(truth.fields[step], step, { snrDb, seed, amplitudeOnly }),
    }));

    const startMs = performance.now();
    const estimates = recoverer.recover(series);
    const profileS = (performance.now() - startMs) / 1000 / series.length;

    const topM = Math.max(...estimates[0].heightsM);
    const warnings = [
      ...recoverer.warnings,
      ...truth.warnings,
      ...offsetWarnings(study, scenario.profile, topM),
    ];
    const result = {
      ...score(study, scenario.profile, estimates),
      profileS,
      mesh: sizesOf(recoverer.mesh),
      truthMesh: sizesOf(truth.mesh),
      warnings: [...new Set(warnings)],
    };
    return { result, estimates };
  };
}
