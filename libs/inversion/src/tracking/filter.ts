import * as E from 'fp-ts/lib/Either.js';
import { freshPrior } from '../estimation/climate.js';
import { describeFit, unfitted } from '../estimation/describe.js';
import { explainStep } from '../estimation/explain.js';
import type { Hypothesis } from '../estimation/fit.js';
import { expectedNoise, noiseAfter, snrDbOf } from '../estimation/noise.js';
import { polished } from '../estimation/polish.js';
import { priorCovariance } from '../estimation/posterior.js';
import type { Solver } from '../estimation/solver.js';
import { atLeast } from '../estimation/variance.js';
import { judge } from '../estimation/verdict.js';
import type { Measurements } from '../measurements.js';
import type { Result } from '../model/index.js';
import { credibleRates, firstRates, predict } from './prediction.js';
import type { FilterMemory, TrackedStep, TrackerState } from './state.js';

/** −2 ln of the chance that a step's profile has nothing to do with the one before. */
const PENALTY_OF_A_JUMP = -2 * Math.log(0.01);
const JUMP_WARNING = 'The profile did not follow from the one expected, and was found afresh.';

export const firstMemory = ({ climate }: Solver): FilterMemory => ({
  covariance: climate.siteSpread,
  rates: firstRates(climate),
  intervals: [],
  continued: true,
  trusted: true,
});

export function filterStep(
  solver: Solver,
  state: TrackerState,
  memory: FilterMemory,
  measurements: Measurements,
): Result<TrackedStep> {
  const { model, climate } = solver;
  const { time } = measurements;
  const noise = atLeast(expectedNoise(model.scenario, state.noise), solver.noiseFloor);
  const compared = model.compare(measurements, snrDbOf(noise));
  if (E.isLeft(compared)) return compared;
  const comparison = compared.right;

  const { intervals, link, ...expected } = predict(solver, state, memory, time);
  const tracked: Hypothesis = {
    prior: { ...expected, noise },
    comparison,
    continues: true,
    setAside: [],
    penalty: 0,
  };
  const fresh = (): Hypothesis => ({
    ...tracked,
    prior: freshPrior(model, climate, { mean: state.x, covariance: memory.covariance }, noise),
    continues: false,
    penalty: PENALTY_OF_A_JUMP,
  });
  const isEmpty = comparison.degreesOfFreedom < 1;
  const fits = isEmpty
    ? []
    : explainStep(solver, { tracked, fresh, start: state.x, isTrusted: memory.trusted });

  const ratesFrom = (sizes: FilterMemory['rates']): FilterMemory['rates'] =>
    state.time === null ? memory.rates : credibleRates(sizes, comparison);

  if (fits.length === 0) {
    const covariance = priorCovariance(expected, expected.sizes);
    return E.right({
      state: {
        ...state,
        time,
        x: expected.mean,
        memory: { ...memory, covariance, rates: ratesFrom(expected.sizes), intervals, continued: true },
      },
      estimate: unfitted(model, time, isEmpty ? 'too-few-receivers' : 'failed', expected.mean, covariance),
    });
  }

  const [best] = fits;
  const { continues } = best.hypothesis;
  const verdict = judge(model, fits, noise);
  const shown = polished(solver, best);
  const estimate = describeFit(model, time, shown, verdict);
  return E.right({
    state: {
      ...state,
      time,
      x: continues ? best.x : shown.x,
      noise: noiseAfter(model.scenario, noise, best.noiseSample, verdict.status === 'misfit'),
      memory: {
        covariance: verdict.covariance,
        rates: ratesFrom(continues ? best.sizes : expected.sizes),
        intervals,
        continued: continues,
        trusted: continues && (verdict.status === 'ok' || verdict.status === 'too-few-receivers'),
      },
    },
    estimate: continues ? estimate : { ...estimate, warnings: [...estimate.warnings, JUMP_WARNING] },
  });
}
