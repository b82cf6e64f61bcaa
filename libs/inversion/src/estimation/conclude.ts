// From the fits of one step to its estimate.
import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Estimate } from '../estimate.js';
import { compose } from '../maps/map.js';
import { FIELD_NOISE } from '../observations/field-noise.js';
import { LEVEL_NOISE } from '../observations/level-noise.js';
import type { Gaussian } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import type { Problems } from '../problem/problems.js';
import { blindSpotWarnings } from '../problem/warnings.js';
import { worded, type Warning } from '../warnings.js';
import { describeMatch, describeProfile, remarksOn } from './describe.js';
import { watched, type Watch } from './diagnosis.js';
import { drawsFrom } from './draws.js';
import { descend, noiseEvidence, type Fit } from './fit.js';
import { distrusted, sharedMissOf } from './shared-miss.js';
import { asShown, isRegularized } from './shown.js';
import { isKnown, type NoiseEvidence } from './noise.js';
import { paperLoss } from './paper-loss.js';
import { roughnessOf } from './roughness.js';
import { valueOf, type Variances } from './variance.js';
import {
  hasTooFew,
  isShortRun,
  isVague,
  noiseObjections,
  objectionIf,
  rivalsOf,
  statusOf,
  TOO_FEW,
  widened,
  type Objection,
} from './verdict.js';

/** Another mode of the belief. */
export interface Rival extends Gaussian {
  /** −2 ln of its odds against the first. */
  readonly penalty: number;
}

/** What is needed to weigh one family against another. */
export interface Weighing {
  /** −2 ln(evidence), but for a constant. */
  readonly cost: number;
  /** The share of a difference in cost that counts. */
  readonly independence: number;
}

export interface Conclusion {
  readonly estimate: Estimate;
  /** What is carried on. It has no part of the heavy tails or the regularizer, which would count again at every step. */
  readonly belief: Gaussian;
  /** The unknowns that the estimate describes. */
  readonly shown: Vector;
  readonly evidence: readonly NoiseEvidence[];
  readonly watch?: Watch;
  /** Other modes to carry on. Without them the belief itself is widened to take them in. */
  readonly rivals: readonly Rival[];
  readonly weighing: Weighing;
  /** Whether the fit may be in the wrong place, so that the next step should search. */
  readonly isInDoubt: boolean;
}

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
  given: readonly Fit[],
  { expected, watch: before, remarks = [] }: Context,
): Conclusion {
  const { tuning, instruments } = problem;
  const { sizeDb, independence } = sharedMissOf(problem, given[0]);
  const fits = distrusted(given, independence);
  const [best] = fits;
  const { hypothesis, variances } = best;
  const rivals = rivalsOf(problem, fits, tuning.chances.rival);
  const modeOf = ({ x, covariance, cost }: Fit): Rival => ({
    mean: x,
    covariance,
    penalty: cost - best.cost,
  });
  // A mast's next step tells its modes apart, but a link's or a ship's may last for hours.
  const carried = instruments.levels
    ? rivalsOf(problem, fits, tuning.chances.carriedRival).slice(0, tuning.mostRivals).map(modeOf)
    : [];
  const wide = { mean: best.x, covariance: widened(best, rivals) };
  const belief = instruments.levels ? modeOf(best) : wide;
  const refit = isRegularized(problem) && regularized(problem, best);
  const shown = asShown(problem, refit ? { ...wide, mean: refit.x } : wide);
  const modes = [best, ...rivals].map(modeOf);
  const draws =
    rivals.length > 0
      ? drawsFrom(
          problem,
          modes.map((mode) => asShown(problem, mode)),
          modes.map(({ penalty }) => Math.exp(-penalty / 2)),
        )
      : undefined;
  const profile = describeProfile(problem, shown.mean, shown.covariance, draws);
  const match = describeMatch(hypothesis, best.residuals, variances);

  const evidence = noiseEvidence(best, expected);
  const { watch, objections: ofResiduals } = watched(
    problems,
    problem,
    { ...match, step: hypothesis.step, evidence, hasJumped: !hypothesis.continues },
    before,
  );
  // Receivers at one height are fitted as well by a layer at the wrong height, which no linear error bar shows.
  const isFlat = blindSpotWarnings(problem).some(({ code }) => code === 'flat-array');
  const isCarriedOn =
    instruments.levels &&
    hypothesis.continues &&
    LEVEL_NOISE in expected &&
    isKnown(tuning, expected[LEVEL_NOISE]);
  const wayDb = instruments.levels === 'clutter' ? sizeDb / 2 : sizeDb;
  const ofBlocks = remarksOn(problem, shown);
  // Against a bound, a sweep's error bars hold only on one side of it.
  const atBounds = ofBlocks.filter(({ code }) => instruments.levels && code === 'at-bound');
  const objections = [
    ...objectionIf(!isCarriedOn && hasTooFew(problem, hypothesis), ...TOO_FEW),
    ...noiseObjections(problem, evidence),
    ...ofResiduals,
    ...objectionIf(wayDb > tuning.levels.worstSharedMissDb, 'misfit', { code: 'wrong-family' }),
    ...objectionIf(rivals.length > 0, 'ambiguous', { code: 'rivals' }),
    ...objectionIf(isFlat || isVague(problem, profile), 'ambiguous', { code: 'undetermined' }),
    ...objectionIf(!isCarriedOn && isShortRun(problem, hypothesis.step), 'ambiguous', { code: 'short-run' }),
    ...atBounds.map((warning): Objection => ['ambiguous', warning]),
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
      ...(independence < tuning.levels.tellingIndependence && status !== 'misfit'
        ? [{ code: 'model-error' } as const]
        : []),
      ...ofBlocks.filter((warning) => !atBounds.includes(warning)),
      ...remarks,
    ]),
  };
  // No search mends too few readings, or a fault of the site that has already been found to last.
  const isLasting = watch?.cause !== undefined && before?.cause !== undefined;
  const isInDoubt =
    !isLasting &&
    status !== 'too-few-receivers' &&
    objections.some(
      ([, { code }]) =>
        (code !== 'undetermined' || instruments.levels !== undefined) &&
        !(code === 'rivals' && carried.length > 0),
    );
  const weighing = { cost: best.cost, independence };
  return { estimate, belief, shown: shown.mean, evidence, watch, rivals: carried, weighing, isInDoubt };
}
