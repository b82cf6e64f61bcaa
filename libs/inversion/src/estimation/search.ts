// A search from many starts: the trials are ranked, and ever fewer are improved ever further.
import { scale, type Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Result } from '../failure.js';
import { valuesOf, type Problem } from '../problem/problem.js';
import { candidateOf, type Candidate } from './candidates.js';
import { descend, fit, type Fit } from './fit.js';
import type { Hypothesis } from './hypothesis.js';
import type { Trial } from './trials.js';
import { atLeast, type Variances } from './variance.js';

interface Effort {
  readonly entrants: number;
  /** Each round gives its entrants this many iterations, and half of them go on. */
  readonly rounds: readonly number[];
  readonly finalists: number;
  /** So many of the first rounds run on the trials' own model. */
  readonly trialRounds?: number;
  /** A finalist that trails the leader by more, in χ², is not worth a full fit. */
  readonly hopelessGap?: number;
  /** Treating this share of the misfit as noise lets the prior keep the early steps smooth. */
  readonly misfitAsNoise: number;
}

const tempered = (
  { hypothesis: { groups, expected }, meanSquares }: Candidate,
  share: number,
): Variances => ({
  ...expected,
  ...Object.fromEntries(
    groups.map(({ noise: { name } }, g) => [name, atLeast(expected[name], share * meanSquares[g])]),
  ),
});

function improved(
  problem: Problem,
  candidate: Candidate,
  maxIterations: number,
  { misfitAsNoise }: Effort,
): Candidate[] {
  const [{ hypothesis }, model] = [candidate, problem.roughModel()];
  const variances = tempered(candidate, misfitAsNoise);
  return pipe(
    descend(problem, hypothesis, variances, candidate.x, { model, maxIterations }),
    E.bind('outputs', ({ x }) => model.value(x)),
    E.match(
      () => [],
      (trial) => [candidateOf(problem, hypothesis, trial)],
    ),
  );
}

/** The best `count`, passing over any that has all but joined a better one. */
function leaders(
  { m, blocks, tuning }: Problem,
  candidates: readonly Candidate[],
  count: number,
): Candidate[] {
  const { twins } = tuning.search;
  const spread = blocks.filter(({ trials }) => trials === 'spread');
  const placeOf = (x: Vector): Vector => [
    ...scale(m.value(x), 1 / twins.m),
    ...spread.flatMap((block) =>
      valuesOf(block, x).map((value, i) => value / (twins.scales * block.parameters[i].scale)),
    ),
  ];
  const chosen: (Candidate & { place: Vector })[] = [];
  const byMisfit = candidates
    .filter(({ misfit }) => Number.isFinite(misfit))
    .sort((a, b) => a.misfit - b.misfit);
  for (const candidate of byMisfit) {
    if (chosen.length >= count) break;
    const place = placeOf(candidate.x);
    const hasTwin = chosen.some(
      (other) =>
        other.hypothesis === candidate.hypothesis &&
        place.every((value, i) => Math.abs(value - other.place[i]) < 1),
    );
    if (!hasTwin) chosen.push({ ...candidate, place });
  }
  return chosen;
}

/** The distinct best fits over all the hypotheses, which compete for the same effort. */
export function search(
  problem: Problem,
  hypotheses: readonly Hypothesis[],
  trials: readonly Trial[],
  effort: Effort = problem.tuning.search.full,
): Result<Fit>[] {
  const { trialRounds = 0, hopelessGap = Infinity } = effort;
  const entrants = Math.min(
    effort.entrants,
    problem.tuning.search.entrantsPerUnknown * problem.unknowns.length * hypotheses.length,
  );
  let candidates = hypotheses.flatMap((hypothesis) =>
    trials.map((trial) => candidateOf(problem, hypothesis, trial)),
  );
  effort.rounds.forEach((iterations, round) => {
    const places = Math.max(effort.finalists, entrants / 2 ** round);
    const on = round < trialRounds ? { ...problem, roughModel: problem.trialModel } : problem;
    candidates = leaders(problem, candidates, places).flatMap((each) =>
      improved(on, each, iterations, effort),
    );
  });
  return leaders(problem, candidates, effort.finalists)
    .filter(
      ({ misfit, hypothesis }, _, [best]) =>
        hypothesis.degreesOfFreedom * (misfit - best.misfit) <= hopelessGap,
    )
    .map((each) => fit(problem, each.hypothesis, each.x, tempered(each, effort.misfitAsNoise)));
}
