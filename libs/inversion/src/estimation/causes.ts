// What may be wrong with a site. Each cause is a changed scenario, weighed by how well it explains one step's readings.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { isAmplitudeOnly, type Measurements } from '../measurements.js';
import { priorOf } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import type { Problems } from '../problem/problems.js';
import type { Scenario } from '../scenario.js';
import { once } from '../support/cache.js';
import { ranked } from './fit.js';
import { hypothesisOf, observedIn, penaltyOf } from './hypothesis.js';
import { search } from './search.js';
import { trialsAfresh } from './trials.js';

export const NAMED_CAUSES = ['mast-lean', 'antenna-height', 'water-level', 'iq-convention'] as const;
export type NamedCause = (typeof NAMED_CAUSES)[number];

function suspicions(
  { scenario, tuning }: Problem,
  step: Measurements,
): (readonly [NamedCause, Partial<Scenario>])[] {
  const { uncertainty = {}, iqConvention } = scenario;
  const raised = (key: keyof typeof tuning.site.suspected): Partial<Scenario> => ({
    uncertainty: { ...uncertainty, [key]: Math.max(tuning.site.suspected[key], 3 * (uncertainty[key] ?? 0)) },
  });
  const ofPhases = [
    ['mast-lean', raised('mastLeanDeg')],
    ['iq-convention', { iqConvention: iqConvention === 'engineering' ? 'physics' : 'engineering' }],
  ] as const;
  return [
    ...(isAmplitudeOnly(step) ? [] : ofPhases),
    ['antenna-height', raised('antennaHeightM')],
    ['water-level', raised('waterLevelM')],
  ];
}

/** Nothing that was tracked is used, since the fault has been in it all along. */
function costAfresh(problem: Problem, step: Measurements): number {
  const prior = priorOf(problem, step);
  return pipe(
    observedIn(problem, step, {}),
    E.map((observed) =>
      search(problem, [hypothesisOf(problem, observed, prior, {}, false)], trialsAfresh(problem, prior)),
    ),
    E.match(
      () => Infinity,
      (fits) => ranked(fits)[0]?.cost ?? Infinity,
    ),
  );
}

/** Each cause costs a search, which is made only when it is asked about. */
export interface Inquiry {
  /** 2 ln of the odds of a cause against the site as stated. It is −∞ where the cause cannot touch these readings. */
  readonly lead: (cause: NamedCause) => number;
  /** The likeliest cause, then those that the readings cannot tell from it. There is none unless one stands out. */
  readonly causes: () => NamedCause[];
}

export function inquiryInto({ supposing }: Problems, problem: Problem, step: Measurements): Inquiry {
  const { scenario, instruments, tuning } = problem;
  // With the noise left free, a cause that explains only most of the misfit still shows.
  const free = { inversion: { ...scenario.inversion, snrDb: undefined } };
  const costOf = (change: Partial<Scenario>): (() => number) =>
    once(() =>
      pipe(
        supposing(instruments, scenario.inversion?.snrDb === undefined ? change : { ...change, ...free }),
        E.match(
          () => Infinity,
          (supposed) => costAfresh(supposed, step),
        ),
      ),
    );
  const asStated = costOf({});
  const costs = new Map(suspicions(problem, step).map(([cause, change]) => [cause, costOf(change)]));
  const cost = (cause: NamedCause): number => costs.get(cause)?.() ?? Infinity;
  const lead: Inquiry['lead'] = (cause) => (cost(cause) < Infinity ? asStated() - cost(cause) : -Infinity);
  return {
    lead,
    causes: () => {
      const telling = penaltyOf(tuning.chances.cause);
      const [best, ...others] = [...costs.keys()]
        .filter((cause) => lead(cause) > 0)
        .sort((a, b) => cost(a) - cost(b));
      return best && lead(best) > telling
        ? [best, ...others.filter((cause) => cost(cause) < cost(best) + telling)]
        : [];
    },
  };
}
