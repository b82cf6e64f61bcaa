// One step of the iterated Kalman filter.
import * as E from 'fp-ts/lib/Either.js';
import { conclude, type Conclusion } from '../estimation/conclude.js';
import { unfitted } from '../estimation/describe.js';
import { isWatched } from '../estimation/diagnosis.js';
import { explainAfresh, explainStep } from '../estimation/explain.js';
import type { Weighed } from '../estimation/families.js';
import { fit, ranked, type Fit } from '../estimation/fit.js';
import { asShown } from '../estimation/shown.js';
import { hypothesisOf, penaltyOf, type Hypothesis, type Observed } from '../estimation/hypothesis.js';
import { noisesAfter } from '../estimation/noise.js';
import { atLeast, atMost, type Variances } from '../estimation/variance.js';
import { failureOf, TOO_FEW, type Objection } from '../estimation/verdict.js';
import { isAmplitudeOnly } from '../measurements.js';
import { LEVEL_NOISE } from '../observations/level-noise.js';
import { priorCovariance, priorOf, type Prior } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import type { Problems } from '../problem/problems.js';
import { predict } from './prediction.js';
import {
  blockSizesOf,
  circumstancesOf,
  type FilterMemory,
  type TrackedStep,
  type TrackerState,
} from './state.js';

/** The rates of change to carry on: as found, or else as they were expected. */
const ratesAfter = ({ components }: Prior, found: Variances): Variances =>
  Object.fromEntries(
    components.flatMap(({ name, size, limits }) =>
      limits ? [[name, atMost(atLeast(found[name] ?? size, limits.min), limits.max)]] : [],
    ),
  );

export function filterStep(
  problems: Problems,
  problem: Problem,
  state: TrackerState,
  memory: FilterMemory,
  observed: Observed,
  latest?: TrackerState,
): TrackedStep & Weighed {
  const { step } = observed;
  const amplitudeOnly = isAmplitudeOnly(step);
  const { before, intervals, prior: priorIf } = predict(problem, state, memory, step, amplitudeOnly);
  const prior = priorIf(true);
  const moved = {
    ...state,
    time: step.time,
    instruments: problem.instruments,
    blocks: blockSizesOf(problem),
  };
  const passed = { intervals, amplitudeOnly, ...circumstancesOf(step) };
  const rivalPriors = (memory.rivals ?? []).map(({ mean, covariance, penalty }) => ({
    prior: predict(
      problem,
      { ...state, x: mean },
      { ...memory, covariance, shown: mean },
      step,
      amplitudeOnly,
    ).prior(true),
    penalty,
  }));

  const asPredicted = (objection: Objection): TrackedStep => {
    const covariance = priorCovariance(prior);
    const shown = asShown(problem, { mean: prior.mean, covariance });
    return {
      state: {
        ...moved,
        x: prior.mean,
        learnt: { ...state.learnt, ...ratesAfter(prior, {}) },
        memory: {
          ...passed,
          covariance,
          shown: shown.mean,
          continued: true,
          trusted: memory.trusted,
          ...(rivalPriors.length > 0 && {
            rivals: rivalPriors.map(({ prior, penalty }) => ({
              mean: prior.mean,
              covariance: priorCovariance(prior),
              penalty,
            })),
          }),
        },
      },
      estimate: unfitted(problem, step.time, objection, shown.mean, shown.covariance),
    };
  };
  if (observed.degreesOfFreedom < 1) return asPredicted(TOO_FEW);

  const tracked = hypothesisOf(problem, observed, prior, state.learnt, true);
  const fresh = (): Hypothesis => ({
    ...hypothesisOf(problem, observed, priorIf(false), state.learnt, false),
    penalty: penaltyOf(problem.tuning.chances.jump),
  });
  // The model is already linearised at the last step's values.
  const start = state.time === null ? prior.mean : before.mean;
  const fits = explainStep(problem, {
    tracked,
    fresh,
    start,
    // Until the noise is known, any hollow of a sweep passes for a fit.
    isTrusted: memory.trusted && (!problem.instruments.levels || LEVEL_NOISE in state.learnt),
    isFirst: !state.watch && isWatched(problem),
  });
  if (E.isLeft(fits)) return asPredicted(failureOf(fits.left));

  const ofRivals = rivalPriors.map(({ prior, penalty }) =>
    fit(
      problem,
      { ...hypothesisOf(problem, observed, prior, state.learnt, true), penalty, isRival: true },
      prior.mean,
    ),
  );
  // A search may miss a mode that the last one found.
  const again = (latest ? [latest.x, ...(latest.memory?.rivals ?? []).map(({ mean }) => mean)] : [])
    .filter(({ length }) => length === problem.unknowns.length)
    .map((x) => fit(problem, tracked, x));
  const all = ranked([...fits.right.map(E.right), ...ofRivals, ...again]);
  const concluded = conclude(problems, problem, all, {
    expected: tracked.expected,
    watch: state.watch,
    remarks: all[0].hypothesis.continues ? [] : [{ code: 'jump' }],
  });

  const carried = (
    { hypothesis, variances }: Fit,
    { estimate, belief, shown, evidence, watch, rivals, weighing, isInDoubt }: Conclusion,
    restarted = false,
  ): TrackedStep & Weighed => ({
    state: {
      ...moved,
      x: belief.mean,
      learnt: {
        ...(!restarted && { ...state.learnt, ...ratesAfter(prior, variances) }),
        ...noisesAfter(problem.tuning, evidence, watch?.cause !== undefined),
      },
      ...(watch && { watch }),
      memory: {
        ...passed,
        covariance: belief.covariance,
        shown,
        continued: hypothesis.continues && !hypothesis.isRival,
        ...(restarted && { restarted }),
        trusted: hypothesis.continues && !isInDoubt,
        ...(rivals.length > 0 && { rivals }),
      },
    },
    estimate,
    weighing,
  });
  const { cleared, review } = concluded.watch ?? {};
  if (!cleared || state.watch?.cleared) return carried(all[0], concluded);

  // The fault has gone from the readings, but not from what was learnt while it lasted.
  const anew = hypothesisOf(problem, observed, priorOf(problem, step), {}, false);
  const refits = explainAfresh(problem, anew);
  if (E.isLeft(refits)) return asPredicted(failureOf(refits.left));
  const { watch, ...afresh } = conclude(problems, problem, refits.right, {
    expected: anew.expected,
    remarks: [{ code: 'site-cleared' }],
  });
  return carried(refits.right[0], { ...afresh, watch: watch && { ...watch, cleared, review } }, true);
}
