// From the fits of one step to its estimate.
import { norm, type Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Estimate } from '../estimate.js';
import { compose } from '../maps/map.js';
import { FIELD_NOISE } from '../observations/field-noise.js';
import type { Gaussian } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import type { Problems } from '../problem/problems.js';
import { blindSpotWarnings } from '../problem/warnings.js';
import { last } from '../support/sequences.js';
import { worded, type Warning } from '../warnings.js';
import { describeMatch, describeProfile } from './describe.js';
import { watched, type Watch } from './diagnosis.js';
import { descend, noiseEvidence, type Fit } from './fit.js';
import { asShown } from './shown.js';
import type { NoiseEvidence } from './noise.js';
import { paperLoss } from './paper-loss.js';
import { roughnessOf } from './regularizers.js';
import { valueOf, type Variances } from './variance.js';
import { hasTooFew, noiseObjections, objectionIf, rivalsOf, statusOf, TOO_FEW, widened } from './verdict.js';

export interface Conclusion {
  readonly estimate: Estimate;
  /** What is carried on. It has no part of the heavy tails or the regularizer, which would count again at every step. */
  readonly belief: Gaussian;
  /** The unknowns that the estimate describes. */
  readonly shown: Vector;
  readonly evidence: readonly NoiseEvidence[];
  readonly watch?: Watch;
  /** Whether the fit may be in the wrong place, so that the next step should search. */
  readonly isInDoubt: boolean;
}

/** A regularizer that the scenario names takes the place of the heavy tails. */
export const isRegularized = ({ scenario, profiles }: Problem): boolean =>
  !profiles.isNamed && scenario.inversion?.regularizer !== undefined;

function regularized(problem: Problem, found: Fit): { x: Vector; residuals: Vector } {
  const { hypothesis, variances, x } = found;
  if (!variances[FIELD_NOISE]) return found;
  return pipe(
    paperLoss(problem, hypothesis, x, variances),
    E.map(({ roughnessWeight }) => ({
      terms: roughnessOf(problem),
      weight: roughnessWeight / valueOf(variances[FIELD_NOISE]),
    })),
    E.flatMap((penalty) => descend(problem, hypothesis, variances, x, { penalty })),
    E.bind('residuals', (minimum) => compose(problem.model, hypothesis.residuals).value(minimum.x)),
    E.getOrElseW(() => found),
  );
}

interface Context {
  /** The noise that was expected of the step, whatever the best fit supposes. */
  readonly expected: Variances;
  readonly watch?: Watch;
  readonly remarks?: readonly Warning[];
}

/** Judges and describes the first of the ranked fits. */
export function conclude(
  problems: Problems,
  problem: Problem,
  fits: readonly Fit[],
  { expected, watch: before, remarks = [] }: Context,
): Conclusion {
  const [best] = fits;
  const { hypothesis, variances } = best;
  const rivals = rivalsOf(problem, fits);
  const belief = { mean: best.x, covariance: widened(best, rivals) };
  const refit = isRegularized(problem) && regularized(problem, best);
  const shown = refit ? { ...belief, mean: refit.x } : asShown(problem, belief);
  const profile = describeProfile(problem, shown.mean, shown.covariance);
  const match = describeMatch(hypothesis, best.residuals, variances);

  const evidence = noiseEvidence(best, expected);
  const { watch, objections: ofResiduals } = watched(
    problems,
    problem,
    { ...match, step: hypothesis.step, evidence },
    before,
  );
  const { widestSigma, widestSigmaPerM } = problem.tuning.verdict;
  const widest = Math.max(widestSigma, widestSigmaPerM * last(profile.heightsM));
  // Receivers at one height are fitted as well by a layer at the wrong height, which no linear error bar shows.
  const isVague =
    blindSpotWarnings(problem).some(({ code }) => code === 'flat-array') ||
    norm(profile.sigma ?? []) > widest * Math.sqrt(profile.m.length);
  const objections = [
    ...objectionIf(hasTooFew(problem, hypothesis), ...TOO_FEW),
    ...noiseObjections(problem, evidence),
    ...ofResiduals,
    ...objectionIf(rivals.length > 0, 'ambiguous', { code: 'rivals' }),
    ...objectionIf(isVague, 'ambiguous', { code: 'undetermined' }),
    ...objectionIf(!best.converged, 'not-converged', { code: 'not-converged' }),
  ];
  const status = statusOf(objections);
  const estimate: Estimate = {
    time: hypothesis.step.time,
    status,
    ...profile,
    ...(refit ? describeMatch(hypothesis, refit.residuals, variances) : match),
    iterations: best.iterations,
    setAside: hypothesis.setAside,
    ...(rivals.length > 0 && { alternatives: rivals.map(({ x }) => problem.m.value(x)) }),
    ...worded([
      ...objections.flatMap(([own, warning]) => (own === status ? [warning] : [])),
      ...hypothesis.setAside.map((index): Warning => ({
        code: 'set-aside',
        receiver: problem.scenario.receivers[index],
      })),
      ...remarks,
    ]),
  };
  // No search mends too few readings, or a fault of the site that has already been found to last.
  const isLasting = watch?.cause !== undefined && before?.cause !== undefined;
  const isInDoubt =
    !isLasting &&
    status !== 'too-few-receivers' &&
    objections.some(([, { code }]) => code !== 'undetermined');
  return { estimate, belief, shown: shown.mean, evidence, watch, isInDoubt };
}
