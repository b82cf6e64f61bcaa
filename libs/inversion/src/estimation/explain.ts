// Which accounts of a step's readings are tried, from the cheapest to the whole search.
import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js';
import { solveFailed, type Result } from '../failure.js';
import type { Problem } from '../problem/problem.js';
import { once } from '../support/cache.js';
import { hasOutlier, mostSetAside, withOneMoreFault, without } from './faults.js';
import { fit, freedomLeft, noiseEvidence, ranked, type Fit } from './fit.js';
import { penaltyOf, type Hypothesis } from './hypothesis.js';
import { isKnown, isPlausible } from './noise.js';
import { evolved } from './population.js';
import { search } from './search.js';
import { isBred, trialsAfresh, trialsAt, trialsOfSite, type Trial } from './trials.js';
import { surprise, valueOf } from './variance.js';
import { hasTooFew } from './verdict.js';

/** The most probable first. Where every fit failed, the first one's cause. */
type Explanations = Result<NonEmptyArray<Fit>>;

function explanationsOf(attempts: readonly Result<Fit>[]): Explanations {
  const [best, ...others] = ranked(attempts);
  return best
    ? E.right([best, ...others])
    : (attempts.find(E.isLeft) ?? solveFailed('Check the scenario with simulate.'));
}

const fitsTheNoise = ({ tuning }: Problem, found: Fit): boolean =>
  noiseEvidence(found).every((evidence) => isPlausible(tuning, evidence));

function isOrdinary(problem: Problem, found: Fit | undefined): boolean {
  if (!found?.converged || !fitsTheNoise(problem, found)) return false;
  const { tuning } = problem;
  const { hypothesis, samples, variances } = found;
  return (
    noiseEvidence(found).every((evidence) => isKnown(tuning, evidence.found)) &&
    hypothesis.prior.components.every(
      ({ name, size }) =>
        surprise(size, samples[name]) < tuning.surprise.search &&
        valueOf(variances[name]) < tuning.surprise.growth * valueOf(size),
    )
  );
}

/** Were each noise not known: lets a burst of noise count as that, rather than as a strange profile. */
function withNewNoise(problem: Problem, hypothesis: Hypothesis, start: Vector): Result<Fit>[] {
  const { tuning } = problem;
  const { expected, groups } = hypothesis;
  const penalty = hypothesis.penalty + penaltyOf(tuning.chances.newNoise);
  return groups
    .filter(({ noise }) => isKnown(tuning, expected[noise.name]))
    .flatMap(({ noise: { name } }) => {
      const vague = { ...expected, [name]: { ...expected[name], weight: tuning.noise.weightOfAGuess } };
      return search(
        problem,
        [{ ...hypothesis, expected: vague, penalty }],
        trialsAt(problem, [start]),
        tuning.search.ofNewNoise,
      );
    });
}

/** Sets aside one receiver after another, until the rest fit. */
function withFaults(problem: Problem, found: Fit, start: Vector): Result<Fit>[] {
  const sound = found.hypothesis;
  const trials = trialsAt(problem, [start]);
  const attempts: Result<Fit>[] = [];
  for (let last = found; last.hypothesis.setAside.length < mostSetAside(problem, sound);) {
    const next = search(
      problem,
      withOneMoreFault(problem, sound, last),
      trials,
      problem.tuning.search.ofFaults,
    );
    attempts.push(...next);
    [last] = ranked(next);
    if (!last || fitsTheNoise(problem, last)) break;
  }
  // Leaving a receiver out may only have found a better way down.
  const [best] = ranked(attempts);
  return best?.cost < found.cost ? [...attempts, fit(problem, sound, best.x)] : attempts;
}

/** Where the readings are many, a quick search is tried first, and one close fit ends it. */
function searchAfresh(problem: Problem, fresh: Hypothesis, trials: readonly Trial[]): Result<Fit>[] {
  const { quick, decisiveFreedom } = problem.tuning.search;
  const first = fresh.degreesOfFreedom > decisiveFreedom ? search(problem, [fresh], trials, quick) : [];
  const isDecisive = (found: Fit): boolean =>
    found.converged && fitsTheNoise(problem, found) && freedomLeft(found) >= decisiveFreedom;
  return ranked(first).some(isDecisive) ? first : [...first, ...search(problem, [fresh], trials)];
}

function attemptsAfresh(problem: Problem, fresh: Hypothesis): Result<Fit>[] {
  const trials = trialsAfresh(problem, fresh.prior);
  if (isBred(problem))
    return search(problem, [fresh], evolved(problem, fresh, trials), problem.tuning.search.ofLevels);
  const withAll = searchAfresh(problem, fresh, trials);
  const [best] = ranked(withAll);
  if (!best) return withAll;
  if (fitsTheNoise(problem, best) && !hasOutlier(problem, best)) return withAll;
  const faults = withFaults(problem, best, best.x);
  const near = [...withAll, ...faults, ...withNewNoise(problem, fresh, fresh.prior.mean)];
  if (fitsTheNoise(problem, ranked(near)[0])) return near;
  // A fault may have led the first search astray.
  const suspects = mostSetAside(problem, fresh) > 0 ? withOneMoreFault(problem, fresh, best) : [];
  const several = ranked(faults)
    .map(({ hypothesis }) => hypothesis)
    .filter(({ setAside }) => setAside.length > 1);
  return [
    ...near,
    ...search(problem, [...suspects, ...several], trials),
    ...withNewNoise(problem, fresh, best.x),
  ];
}

/** With no first guess of the air. */
export const explainAfresh = (problem: Problem, fresh: Hypothesis): Explanations =>
  explanationsOf(attemptsAfresh(problem, fresh));

interface Outlook {
  readonly tracked: Hypothesis;
  readonly fresh: () => Hypothesis;
  readonly start: Vector;
  /** Whether an ordinary fit near `start` may be taken without a search. */
  readonly isTrusted: boolean;
  /** Whether nothing has been learnt of the site yet. */
  readonly isFirst: boolean;
}

/** For a step that has a prediction. */
export function explainStep(
  problem: Problem,
  { tracked, fresh, start, isTrusted, isFirst }: Outlook,
): Explanations {
  const ofSite = once(() => search(problem, [tracked], trialsOfSite(problem, tracked.prior)));
  const plain = fit(problem, tracked, start);
  const direct = isFirst ? [plain, ...ofSite()] : [plain];
  const [best] = ranked(direct);
  // A few readings in decibels add up over the steps, so their rivals are worth finding.
  const isHopeless = !problem.instruments.levels && hasTooFew(problem, tracked);
  if (best && ((isTrusted && isOrdinary(problem, best)) || isHopeless)) return explanationsOf(direct);

  // A fault drags a fit away from the prediction. But a site that is still unknown is nearer to where its search ended.
  const from = isFirst && best && ofSite().length > 0 ? best.x : tracked.prior.mean;
  const near = [
    plain,
    ...ofSite(),
    ...(best ? [...withNewNoise(problem, tracked, from), ...withFaults(problem, best, from)] : []),
  ];
  const [nearest] = ranked(near);
  if (isTrusted && isOrdinary(problem, nearest)) return E.right([nearest]);

  const far = attemptsAfresh(problem, fresh());
  // The air may only have moved further than one descent can follow.
  const rejoined = ranked(far)
    .slice(0, isBred(problem) ? undefined : 1)
    .flatMap(({ x, hypothesis: { setAside } }) =>
      without(problem, tracked, setAside).map((each) => fit(problem, each, x)),
    );
  return explanationsOf([...near, ...far, ...rejoined]);
}
