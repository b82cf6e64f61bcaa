import { exampleStep } from '#internal/inversion';
import {
  createInverter,
  createTracker,
  type Estimate,
  type Measurements,
  type Scenario,
  type WarningCode,
} from 'ductwave/inversion';
import type { Mesh } from 'ductwave/propagation';
import { unwrap } from '../../../common/src/errors.js';
import { measurementsAt, type Noise } from './readings.js';
import { offsetWarnings, score, type TrialResult } from './score.js';
import { keyOf, type Method, type Study, type Trial } from './study.js';
import { truthOf, type Truth } from './truth.js';
import { worldOf } from './world.js';

export interface Outcome {
  readonly result: TrialResult;
  readonly estimates: readonly Estimate[];
}

interface Recoverer {
  readonly mesh: Mesh;
  readonly warnings: readonly string[];
  readonly warningCodes: readonly WarningCode[];
  readonly recover: (series: readonly Measurements[]) => Estimate[];
}

function recovererOf(scenario: Scenario, method: Method, example: Measurements): Recoverer {
  if (method === 'invert') {
    const inverter = unwrap(createInverter(scenario, { example }));
    return { ...inverter, recover: (series) => series.map((step) => unwrap(inverter.invert(step))) };
  }
  const tracker = unwrap(createTracker(scenario, { method, example }));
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

function noiseOf({ cases, readings = 'power', amplitudeOnly }: Study, { caseIndex, seed }: Trial): Noise {
  const { snrDb, noiseDb } = cases[caseIndex];
  return noiseDb === undefined ? { snrDb, seed, amplitudeOnly } : { kind: readings, noiseDb, seed };
}

const sizesOf = ({ dxM, dzM, topM, pade }: Mesh): Mesh => ({ dxM, dzM, topM, pade });

/** Computes again only when the key changes. */
function keepingLast<A>(): (key: string, compute: () => A) => A {
  let last: { key: string; value: A } | undefined;
  return (key, compute) => (last = last?.key === key ? last : { key, value: compute() }).value;
}

/** A trial's result depends on the study and the trial alone; only a set-up that no seed changes is reused. */
export function trialRunner(study: Study): (trial: Trial) => Outcome {
  const [lastRecoverer, lastTruth] = [keepingLast<Recoverer>(), keepingLast<Truth>()];

  const inLevels = study.readings !== undefined;

  return (trial) => {
    const { caseIndex } = trial;
    const { method, positions } = study.cases[caseIndex];
    const world = worldOf(study, trial);
    const { scenario, history } = world;
    const keyIf = (isDrawn: unknown): string => (isDrawn ? keyOf(trial) : String(caseIndex));
    const recoverer = lastRecoverer(keyIf(study.randomSteps), () =>
      recovererOf(scenario, method, exampleStep(study.readings, positions)),
    );
    const truth = lastTruth(keyIf(study.randomSteps ?? scenario.uncertainty), () =>
      truthOf(world, recoverer.mesh, inLevels),
    );
    const noise = noiseOf(study, trial);
    const series = truth.fields.map((fields, step) => measurementsAt(study, world, fields, step, noise));

    const startMs = performance.now();
    const estimates = recoverer.recover(series);
    const profileS = (performance.now() - startMs) / 1000 / series.length;

    const topM = Math.max(...estimates[0].heightsM);
    const warnings = [
      // With no uncertainty the study's site is perfect indeed.
      ...recoverer.warnings.filter((_, i) => recoverer.warningCodes[i] !== 'perfect-site'),
      ...truth.warnings,
      ...(study.weatherHeightsM ? [] : offsetWarnings(history, scenario.profile, topM)),
    ];
    const result = {
      ...score(history, scenario.profile, estimates, inLevels),
      profileS,
      mesh: sizesOf(recoverer.mesh),
      truthMesh: sizesOf(truth.mesh),
      warnings: [...new Set(warnings)],
    };
    return { result, estimates };
  };
}
