// Which accounts of a step's readings are tried, from the cheapest to the whole search.
import { fit, ranked, type Fit, type Hypothesis } from './fit.js';
import { isKnown, snrDbOf, unknownNoise } from './noise.js';
import { search } from './search.js';
import type { Solver } from './solver.js';
import { suspectsOf, withoutEach } from './suspects.js';
import { surprise } from './variance.js';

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
  fitsTheNoise(found) &&
  found.converged &&
  found.sizeSamples.every(
    (sample, i) => surprise(found.hypothesis.prior.sizes[i], sample) < SUSPICIOUS_DEVIATES,
  );

/** The same, were the noise not known: lets a burst of noise count as that, rather than as a strange profile. */
function withNewNoise(solver: Solver, found: Fit | undefined, start: Fit['x']): Fit | undefined {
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

/** The fits with no first guess, the most probable first. */
export function explainAfresh(solver: Solver, fresh: Hypothesis): Fit[] {
  const withAll = search(solver, [fresh]);
  const [best] = withAll;
  if (!best) return [];
  const withFault = withoutEach(solver, fresh, suspectsOf(best));
  return ranked([
    ...withAll,
    ...withFault.map((hypothesis) => fit(solver, hypothesis, best.x, best)),
    ...(fitsTheNoise(best) ? [] : [...search(solver, withFault), withNewNoise(solver, best, best.x)]),
  ]);
}

/** The fits of a step that has a prediction, the most probable first. Searches only if the prediction leads nowhere. */
export function explainStep(
  solver: Solver,
  tracked: Hypothesis,
  fresh: () => Hypothesis,
  isTrusted: boolean,
): Fit[] {
  const start = tracked.prior.mean;
  const direct = fit(solver, tracked, start);
  if (direct && isTrusted && isOrdinary(direct)) return [direct];

  const withFault = direct ? withoutEach(solver, tracked, suspectsOf(direct)) : [];
  const near = ranked([
    direct,
    withNewNoise(solver, direct, start),
    ...withFault.map((hypothesis) => fit(solver, hypothesis, start)),
  ]);
  if (near[0]?.hypothesis.setAside.length > 0 && isTrusted && isOrdinary(near[0])) return [near[0]];

  const far = explainAfresh(solver, fresh());
  // The air may only have moved further than one descent can follow.
  const rejoined = far
    .slice(0, 1)
    .flatMap(({ x, hypothesis: { setAside } }) =>
      (setAside.length > 0 ? withoutEach(solver, tracked, setAside) : [tracked]).map((each) =>
        fit(solver, each, x),
      ),
    );
  return ranked([...near, ...far, ...rejoined]);
}
