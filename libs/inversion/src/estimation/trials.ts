// Where a search starts from.
import { project, type Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { priorCovariance, type Prior } from '../problem/prior.js';
import { valuesOf, type PlacedBlock, type Problem } from '../problem/problem.js';
import type { Bounds } from '../scenario.js';
import { perOwner, remembering } from '../support/cache.js';
import { between, indices, spreadPoints } from '../support/sequences.js';

export interface Trial {
  readonly x: Vector;
  /** Of the trials' model. */
  readonly outputs: Vector;
}

/** The profile's trials use the sequence's first dimensions. */
const DIMENSIONS_OF_DUCTS = 4;

/** For each unknown, its likely values under the prior if a search spreads it, and else its mean alone. */
function spansOf({ blocks, unknowns, tuning }: Problem, prior: Prior): Bounds[] {
  const covariance = priorCovariance(prior);
  return blocks.flatMap((block) =>
    valuesOf(block, indices(unknowns.length)).map((i) => {
      const reach = block.trials === 'spread' ? tuning.search.spreadSigmas * Math.sqrt(covariance[i][i]) : 0;
      return {
        min: Math.max(unknowns[i].min, prior.mean[i] - reach),
        max: Math.min(unknowns[i].max, prior.mean[i] + reach),
      };
    }),
  );
}

/** The first is in the middle of every span. With `ownTrials`, a block that has its own takes those. */
function pointsIn(
  { blocks, profiles, box }: Problem,
  spans: readonly Bounds[],
  count: number,
  ownTrials: boolean,
): Vector[] {
  const spread = indices(spans.length).filter((i) => spans[i].min < spans[i].max);
  const skipped = ownTrials
    ? Math.max(profiles.isNamed ? profiles.parameters.length : 0, DIMENSIONS_OF_DUCTS)
    : 0;
  const sharesAt = spreadPoints(skipped + spread.length);
  return indices(count).map((index) => {
    const shares = sharesAt(index).slice(skipped);
    const x = spans.map((span, i) => between(span, shares[spread.indexOf(i)] ?? 0));
    const ofBlock = (block: PlacedBlock): Vector =>
      ownTrials && typeof block.trials === 'function' ? block.trials(index, count) : valuesOf(block, x);
    return project(blocks.flatMap(ofBlock), box);
  });
}

/** Those of the points at which the field can be computed. */
export const trialsAt = ({ trialModel }: Problem, points: readonly Vector[]): Trial[] =>
  points.flatMap((x) => {
    const outputs = trialModel().value(x);
    return E.isRight(outputs) ? [{ x, outputs: outputs.right }] : [];
  });

/** Spread over all that the air may be, and over what the prior allows of the site. */
export const trialPoints = (problem: Problem, prior: Prior, count: number): Vector[] =>
  pointsIn(problem, spansOf(problem, prior), count, true);

/** Whether the trials are the first generation of a population. */
export const isBred = ({ instruments, profiles }: Problem): boolean =>
  instruments.levels !== undefined && profiles.isNamed;

/** The places of the unknowns that trials vary. */
export const bredUnknowns = ({ blocks }: Problem): number[] =>
  blocks.flatMap(({ trials, first, end }) => (trials ? indices(end).slice(first) : []));

/** Every step of `invert` asks for the same table, and so does every jump at a known site. */
const tableOf = perOwner((problem: Problem) => {
  const { perUnknown, most } = problem.tuning.search.trials;
  const count = Math.min(
    most,
    isBred(problem)
      ? problem.tuning.population.trialsPerUnknown * Math.max(1, bredUnknowns(problem).length)
      : perUnknown * problem.unknowns.length,
  );
  return remembering(1, (...ends: number[]) => {
    const spans = problem.unknowns.map((_, i) => ({ min: ends[2 * i], max: ends[2 * i + 1] }));
    return trialsAt(problem, pointsIn(problem, spans, count, true));
  });
});

export const trialsAfresh = (problem: Problem, prior: Prior): readonly Trial[] =>
  tableOf(problem)(...spansOf(problem, prior).flatMap(({ min, max }) => [min, max]));

/** The air as it was expected, and the site spread over its prior. There are none where the site is known. */
export function trialsOfSite(problem: Problem, prior: Prior): readonly Trial[] {
  const spans = spansOf(problem, prior);
  const count = spans.some(({ min, max }) => min < max) ? problem.tuning.search.siteTrials : 0;
  return trialsAt(problem, pointsIn(problem, spans, count, false));
}
