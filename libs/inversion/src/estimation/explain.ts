// Which accounts of a step's readings are tried, from the cheapest to the whole search.
import * as E from 'fp-ts/lib/Either.js';
import type { Vector } from '#internal/optimize';
import { fit, meanSquare, ranked, type Fit, type Hypothesis } from './fit.js';
import { isKnown, snrDbOf, unknownNoise } from './noise.js';
import { search } from './search.js';
import type { Solver } from './solver.js';
import { suspectsOf, withoutEach } from './suspects.js';
import { atLeast, surprise, valueOf, type Variance } from './variance.js';
import { hasTooFew } from './verdict.js';

/** Chance alone passes this in one step of 2,000. It costs only a search. */
const SUSPICIOUS_DEVIATES = 3.3;
/** Of a variance in one step. A vague belief is never surprised, so this stands beside the test above. */
const SUSPICIOUS_GROWTH = 10;
/** A fit this close has no gross fault behind it. */
const CLOSE_FIT_DB = 25;
/** −2 ln of the chance that the noise is suddenly another. */
const PENALTY_OF_NEW_NOISE = -2 * Math.log(1e-3);

const fitsTheNoise = ({ hypothesis: { prior }, noise, noiseSample }: Fit): boolean =>
  isKnown(prior.noise)
    ? surprise(prior.noise, noiseSample) < SUSPICIOUS_DEVIATES
    : snrDbOf(noise) > CLOSE_FIT_DB;

function isOrdinary(found: Fit): boolean {
  const { prior } = found.hypothesis;
  const isModest = (expected: Variance, i: number): boolean =>
    surprise(expected, found.sizeSamples[i]) < SUSPICIOUS_DEVIATES &&
    valueOf(found.sizes[i]) < SUSPICIOUS_GROWTH * valueOf(expected);
  return isKnown(found.noise) && fitsTheNoise(found) && found.converged && prior.sizes.every(isModest);
}

/** The same, were the noise not known: lets a burst of noise count as that, rather than as a strange profile. */
function withNewNoise(solver: Solver, hypothesis: Hypothesis, start: Vector): Fit | undefined {
  const signal = solver.model.signal(start);
  if (!isKnown(hypothesis.prior.noise) || E.isLeft(signal)) return undefined;
  const noise = { ...hypothesis.prior.noise, weight: unknownNoise.weight };
  const prior = { ...hypothesis.prior, noise };
  const first = { ...prior, noise: atLeast(noise, meanSquare(hypothesis.comparison, signal.right)) };
  return fit(
    solver,
    { ...hypothesis, prior, penalty: hypothesis.penalty + PENALTY_OF_NEW_NOISE },
    start,
    first,
  );
}

/** Fits without each suspect, and with all again from the best of those: it may only have found a better way down. */
function withEachFault(solver: Solver, found: Fit, start: Vector): Fit[] {
  const faults = withoutEach(solver, found.hypothesis, suspectsOf(found));
  const fits = ranked(faults.map((hypothesis) => fit(solver, hypothesis, start)));
  const isBetter = fits.length > 0 && fits[0].cost < found.cost;
  return isBetter ? ranked([...fits, fit(solver, found.hypothesis, fits[0].x)]) : fits;
}

/** The fits with no first guess, the most probable first. */
export function explainAfresh(solver: Solver, fresh: Hypothesis): Fit[] {
  const withAll = search(solver, [fresh]);
  const [best] = withAll;
  if (!best) return [];
  const near = ranked([
    ...withAll,
    ...withEachFault(solver, best, best.x),
    withNewNoise(solver, fresh, fresh.prior.mean),
  ]);
  if (fitsTheNoise(near[0])) return near;
  const far = search(solver, withoutEach(solver, fresh, suspectsOf(best)));
  return ranked([...near, ...far, withNewNoise(solver, fresh, best.x)]);
}

interface Outlook {
  readonly tracked: Hypothesis;
  readonly fresh: () => Hypothesis;
  /** The last step's unknowns, where the model is already linearised. */
  readonly start: Vector;
  /** Whether an ordinary fit near `start` may be taken without a search. */
  readonly isTrusted: boolean;
}

/** The fits of a step that has a prediction, the most probable first. */
export function explainStep(solver: Solver, { tracked, fresh, start, isTrusted }: Outlook): Fit[] {
  const direct = fit(solver, tracked, start);
  if (direct && ((isTrusted && isOrdinary(direct)) || hasTooFew(solver.model, tracked.comparison)))
    return [direct];

  const near = direct
    ? ranked([direct, withNewNoise(solver, tracked, start), ...withEachFault(solver, direct, start)])
    : [];
  if (near.length > 0 && isTrusted && isOrdinary(near[0])) return [near[0]];

  const far = explainAfresh(solver, fresh());
  // The air may only have moved further than one descent can follow.
  const rejoined = far.slice(0, 1).flatMap(({ x, hypothesis: { setAside } }) => {
    const hypotheses = setAside.length > 0 ? withoutEach(solver, tracked, setAside) : [tracked];
    return hypotheses.map((each) => fit(solver, each, x));
  });
  return ranked([...near, ...far, ...rejoined]);
}
