import { addScaled, apply, dot, norm, subtract, type Matrix, type Vector } from '#internal/optimize';
import type { Status } from '../estimate.js';
import type { Comparison, Model } from '../model/index.js';
import type { Fit } from './fit.js';
import { isMisfit } from './noise.js';
import type { Variance } from './variance.js';

export interface Verdict {
  readonly status: Status;
  /** Widened by the rivals. */
  readonly covariance: Matrix;
  /** Distinct fits that are about as probable as the best. */
  readonly rivals: readonly Fit[];
}

/** In −2 ln(evidence): odds of 1 to 20. */
const RIVAL_COST = 6;
/** A rival lies further off than this many error bars, in RMS. */
const DISTINCT_SIGMAS = 3;
/** In M units, as an RMS sigma: an error bar as wide as a duct is strong tells nothing. */
const WIDEST_SIGMA = 8;
const FEWEST_DEGREES_OF_FREEDOM = 4;

/** One standard deviation of M at each height. */
export const sigmaOf = (model: Model, x: Vector, covariance: Matrix): number[] =>
  model.mJacobian(x).map((row) => Math.sqrt(Math.max(0, dot(row, apply(covariance, row)))));

export const hasTooFew = ({ unknowns }: Model, { degreesOfFreedom }: Comparison): boolean =>
  degreesOfFreedom < Math.min(FEWEST_DEGREES_OF_FREEDOM, unknowns.length + 1);

function areDistinct(model: Model, a: Fit, b: Fit): boolean {
  const apart = (gap: number, sigma: number): boolean => Math.abs(gap) > DISTINCT_SIGMAS * sigma;
  return (
    apart(norm(subtract(model.m(a.x), model.m(b.x))), norm(sigmaOf(model, a.x, a.covariance))) ||
    a.x.some((value, i) => i >= model.profileUnknowns && apart(value - b.x[i], Math.sqrt(a.covariance[i][i])))
  );
}

function rivalsOf(model: Model, [best, ...others]: readonly Fit[]): Fit[] {
  const rivals: Fit[] = [];
  for (const other of others.filter(({ cost }) => cost < best.cost + RIVAL_COST)) {
    if ([best, ...rivals].every((known) => areDistinct(model, known, other))) rivals.push(other);
  }
  return rivals;
}

function widened(best: Fit, rivals: readonly Fit[]): Matrix {
  const odds = rivals.map(({ cost }) => Math.exp((best.cost - cost) / 2));
  const total = odds.reduce((sum, each) => sum + each, 1);
  return rivals.reduce((covariance, rival, k) => {
    const gap = subtract(rival.x, best.x);
    return covariance.map((row, i) =>
      addScaled(
        row,
        gap.map((each) => each * gap[i]),
        odds[k] / total,
      ),
    );
  }, best.covariance);
}

/** Judges the first of the ranked fits against the noise that was expected. */
export function judge(model: Model, fits: readonly Fit[], expectedNoise: Variance): Verdict {
  const [best] = fits;
  const rivals = rivalsOf(model, fits);
  const covariance = widened(best, rivals);
  const sigma = sigmaOf(model, best.x, covariance);
  const faults: readonly (readonly [Status, boolean])[] = [
    ['too-few-receivers', hasTooFew(model, best.hypothesis.comparison)],
    ['misfit', isMisfit(expectedNoise, best.noise, best.noiseSample)],
    ['ambiguous', rivals.length > 0 || norm(sigma) > WIDEST_SIGMA * Math.sqrt(sigma.length)],
    ['not-converged', !best.converged],
  ];
  return {
    status: faults.find(([, holds]) => holds)?.[0] ?? 'ok',
    covariance,
    rivals,
  };
}
