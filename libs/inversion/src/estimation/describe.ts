// From unknowns and fits to the Estimate that users read.
import { findDucts } from 'ductwave/atmosphere';
import { norm, type Matrix, type Vector } from '#internal/optimize';
import type { Estimate, Status } from '../estimate.js';
import type { Comparison, Model, Signal } from '../model/index.js';
import type { Fit } from './fit.js';
import { snrDbOf } from './noise.js';
import { sigmaOf, type Verdict } from './verdict.js';
import { receiverName, STATUS_WARNINGS } from './warnings.js';

/** Weaker trapping layers are as likely to be ripples of the fit. */
const WEAKEST_DUCT = 1;

export function describeProfile(
  model: Model,
  x: Vector,
  covariance?: Matrix,
): Pick<Estimate, 'heightsM' | 'm' | 'sigma' | 'ducts' | 'parameters'> {
  const profile = { heightsM: model.heightsM, m: model.m(x) };
  return {
    ...profile,
    ...(covariance && { sigma: sigmaOf(model, x, covariance) }),
    ducts: findDucts(profile, WEAKEST_DUCT),
    parameters: model.describe(x, covariance),
  };
}

export const describeMatch = (
  comparison: Comparison,
  signal: Signal,
): Pick<Estimate, 'misfit' | 'readings'> => ({
  misfit: norm(comparison.residuals(signal)) / Math.sqrt(comparison.readings.length),
  readings: comparison.fitted(signal),
});

/** A step at which nothing was fitted: the profile is only what was expected. */
export const unfitted = (
  model: Model,
  time: number,
  status: Status,
  x: Vector,
  covariance?: Matrix,
): Estimate => ({
  time,
  status,
  ...describeProfile(model, x, covariance),
  iterations: 0,
  setAside: [],
  readings: [],
  warnings: [
    ...STATUS_WARNINGS[status],
    'Nothing was fitted: the profile shown is the one that was expected.',
  ],
});

export function describeFit(
  model: Model,
  time: number,
  best: Fit,
  { status, covariance, rivals }: Verdict,
): Estimate {
  const { comparison, setAside } = best.hypothesis;
  const { x, signal } = best;
  return {
    time,
    status,
    ...describeProfile(model, x, covariance),
    ...describeMatch(comparison, signal),
    snrDb: snrDbOf(best.noise),
    iterations: best.iterations,
    setAside,
    ...(rivals.length > 0 && { alternatives: rivals.map((rival) => model.m(rival.x)) }),
    warnings: [
      ...STATUS_WARNINGS[status],
      ...setAside.map(
        (receiver) => `The receiver ${receiverName(model, receiver)} looks dead or wild and was set aside.`,
      ),
    ],
  };
}
