// Which accounts of a step's readings are tried, from the cheapest to the whole search.
import type { Vector } from '#internal/optimize';
import { fit, ranked, type Fit, type Hypothesis } from './fit.js';
import { isKnown, snrDbOf, unknownNoise } from './noise.js';
import { search } from './search.js';
import type { Solver } from './solver.js';
import { suspectsOf, withoutEach } from './suspects.js';
import { surprise } from './variance.js';
import { hasTooFew } from './verdict.js';

/** Chance alone passes this in one step of 2,000. It costs only a search. */
const SUSPICIOUS_DEVIATES = 3.3;
/** A fit this close has no gross fault behind it. */
const CLOSE_FIT_DB = 25;
/** −2 ln of the chance that the noise is suddenly another. */
const PENALTY_OF_NEW_NOISE = -2 * Math.log(1e-3);

const fitsTheNoise = ({ hypothesis: { prior }, noise, noiseSample }: Fit): boolean =>
  isKnown(prior.noise)
    ? surprise(prior.noise, noiseSample) < SUSPICIOUS_DEVIATES
    : snrDbOf(noise) > CLOSE_FIT_DB;

const isOrdinary = (found: Fit): boolean =>
  isKnown(found.hypothesis.prior.noise) &&
  fitsTheNoise(found) &&
  found.converged &&
  found.sizeSamples.every(
    (sample, i) => surprise(found.hypothesis.prior.sizes[i], sample) < SUSPICIOUS_DEVIATES,
  );

/** The same, were the noise not known: lets a burst of noise count as that, rather than as a strange profile. */
function withNewNoise(solver: Solver, found: Fit | undefined, start: Vector): Fit | undefined {
  if (!found || !isKnown(found.hypothesis.prior.noise)) return undefined;
  const { hypothesis, problem } = found;
  const prior = { ...hypothesis.prior, noise: { ...hypothesis.prior.noise, weight: unknownNoise.weight } };
  const meanSquare = found.noiseSample.sumOfSquares / problem.degreesOfFreedom;
  const first = {
    sizes: prior.sizes,
    noise: { ...prior.noise, log: Math.max(prior.noise.log, Math.log(meanSquare)) },
  };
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
  const near = ranked([...withAll, ...withEachFault(solver, best, best.x)]);
  if (fitsTheNoise(near[0])) return near;
  const far = search(solver, withoutEach(solver, fresh, suspectsOf(best)));
  return ranked([...near, ...far, withNewNoise(solver, best, best.x)]);
}

export interface Outlook {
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
    ? ranked([direct, withNewNoise(solver, direct, start), ...withEachFault(solver, direct, start)])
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
