// The search with no first guess: many trial profiles are ranked, and ever fewer are improved ever further.
import * as E from 'fp-ts/lib/Either.js';
import { scale, type Vector } from '#internal/optimize';
import type { Signal } from '../model/index.js';
import { descend, fit, meanSquare, ranked, type Fit, type Hypothesis } from './fit.js';
import type { Variances } from './posterior.js';
import type { Solver } from './solver.js';
import { atLeast } from './variance.js';

interface Candidate {
  readonly hypothesis: Hypothesis;
  readonly x: Vector;
  /** The residuals' mean square. */
  readonly misfit: number;
}

const ENTRANTS = { perUnknown: 4, most: 24 };
/** Each heat gives its entrants this many iterations, and half of them go on. */
const HEATS = [2, 3, 3];
const FEWEST_FINALISTS = 3;
/** Candidates this close, in M units and in the site's scales, will end in the same minimum. */
const TWINS = { m: 2, scales: 0.1 };
/** Treating this share of the misfit as noise lets the prior keep the early steps smooth. */
const MISFIT_AS_NOISE = 0.2;

const candidateOf = (hypothesis: Hypothesis, x: Vector, signal: Signal): Candidate => ({
  hypothesis,
  x,
  misfit: meanSquare(hypothesis.comparison, signal),
});

const tempered = ({ hypothesis: { prior }, misfit }: Candidate): Variances => ({
  sizes: prior.sizes,
  noise: atLeast(prior.noise, MISFIT_AS_NOISE * misfit),
});

function improve(solver: Solver, candidate: Candidate, iterations: number): Candidate[] {
  const minimum = descend(solver, candidate.hypothesis, tempered(candidate), candidate.x, {
    maxIterations: iterations,
  });
  const signal = minimum && solver.model.signal(minimum.x);
  return minimum && signal && E.isRight(signal)
    ? [candidateOf(candidate.hypothesis, minimum.x, signal.right)]
    : [];
}

/** The best `count`, passing over any that has all but joined a better one. */
function leaders({ model }: Solver, candidates: readonly Candidate[], count: number): Candidate[] {
  const placeOf = (x: Vector): Vector => [
    ...scale(model.m(x), 1 / TWINS.m),
    ...x.map((value, i) => value / (TWINS.scales * model.unknowns[i].scale)).slice(model.profileUnknowns),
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
export function search(solver: Solver, hypotheses: readonly Hypothesis[]): Fit[] {
  const rough = { ...solver, model: solver.rough };
  const trials = solver.trials();
  let candidates = hypotheses.flatMap((hypothesis) =>
    trials.map(({ x, signal }) => candidateOf(hypothesis, x, signal)),
  );
  let places = Math.min(ENTRANTS.most, ENTRANTS.perUnknown * solver.model.unknowns.length);
  for (const iterations of HEATS) {
    candidates = leaders(solver, candidates, places).flatMap((each) => improve(rough, each, iterations));
    places = Math.max(FEWEST_FINALISTS, places / 2);
  }
  return ranked(
    leaders(solver, candidates, places).map((each) => fit(solver, each.hypothesis, each.x, tempered(each))),
  );
}
