// Why residuals are not noise. Each cause is a changed scenario, and the one that best explains the readings is named.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { FittedReading } from '../estimate.js';
import { isAmplitudeOnly, type Measurements } from '../measurements.js';
import { FIELD_NOISE } from '../observations/field-noise.js';
import { priorOf } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import type { Problems } from '../problem/problems.js';
import type { Scenario } from '../scenario.js';
import type { Warning } from '../warnings.js';
import { ranked } from './fit.js';
import { hypothesisOf, observedIn, penaltyOf } from './hypothesis.js';
import { isPlausible, type NoiseEvidence } from './noise.js';
import { noPersistence, persistenceAfter, receiverBehind, type Persistence } from './persistence.js';
import { search } from './search.js';
import { trialsAfresh } from './trials.js';
import { valueOf } from './variance.js';
import { objectionIf, type Objection } from './verdict.js';

export const CAUSES = ['mast-lean', 'water-level', 'iq-convention', 'unexplained'] as const;
type Cause = (typeof CAUSES)[number];

/** What is carried from step to step. `cause` is there while the steps are flagged. */
export interface Watch extends Persistence {
  readonly cause?: Cause;
}

function suspicions(
  { scenario, tuning }: Problem,
  step: Measurements,
): (readonly [Cause, Partial<Scenario>])[] {
  const { uncertainty = {}, iqConvention } = scenario;
  const raised = (key: 'mastLeanDeg' | 'waterLevelM'): Partial<Scenario> => ({
    uncertainty: { ...uncertainty, [key]: Math.max(tuning.site.suspected[key], 3 * (uncertainty[key] ?? 0)) },
  });
  const ofPhases = [
    ['mast-lean', raised('mastLeanDeg')],
    ['iq-convention', { iqConvention: iqConvention === 'engineering' ? 'physics' : 'engineering' }],
  ] as const;
  return [...(isAmplitudeOnly(step) ? [] : ofPhases), ['water-level', raised('waterLevelM')]];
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

function diagnose({ supposing }: Problems, problem: Problem, step: Measurements): Cause {
  const { scenario, instruments, tuning } = problem;
  // With the noise left free, a cause that explains only most of the misfit still shows.
  const free = { inversion: { ...scenario.inversion, snrDb: undefined } };
  const costOf = (change: Partial<Scenario>): number =>
    pipe(
      supposing(instruments, scenario.inversion?.snrDb === undefined ? change : { ...change, ...free }),
      E.match(
        () => Infinity,
        (supposed) => costAfresh(supposed, step),
      ),
    );
  const costs = [
    { cause: 'unexplained' as Cause, cost: costOf({}) },
    ...suspicions(problem, step).map(([cause, change]) => ({
      cause,
      cost: costOf(change) + penaltyOf(tuning.chances.cause),
    })),
  ];
  return costs.reduce((best, each) => (each.cost < best.cost ? each : best)).cause;
}

function warningOf(problem: Problem, watch: Watch, cause: Cause): Warning {
  const receiver = cause === 'unexplained' ? receiverBehind(problem, watch) : undefined;
  return receiver === undefined
    ? { code: cause }
    : { code: 'receiver', receiver: problem.scenario.receivers[receiver] };
}

export interface Residuals {
  /** Without the receivers that were set aside. */
  readonly step: Measurements;
  readonly readings: readonly FittedReading[];
  readonly evidence: readonly NoiseEvidence[];
}

/** Only fixed receivers that hear the field leave a pattern from step to step. */
export const isWatched = ({ scenario, instruments }: Problem): boolean =>
  !scenario.receiversMove && !instruments.levels;

/** Watches for residuals that are not noise. With no steps `before` to compare, a poor fit is reason enough to ask why. */
export function watched(
  problems: Problems,
  problem: Problem,
  { step, readings, evidence }: Residuals,
  before?: Watch,
): { watch?: Watch; objections: Objection[] } {
  const { tuning } = problem;
  const { alarm, ceiling, headStart } = tuning.persistence;
  const field = evidence.find(({ noise }) => noise.name === FIELD_NOISE);
  if (!field || !isWatched(problem)) return { watch: before, objections: [] };
  const persistence = persistenceAfter(
    problem,
    before ?? noPersistence(problem),
    readings,
    field.sample.count,
  );
  const flagged = (watch: Watch, cause: Cause): ReturnType<typeof watched> => ({
    watch: { ...watch, cause },
    objections: [['misfit', warningOf(problem, watch, cause)]],
  });
  if (before) {
    return persistence.score > alarm
      ? flagged(persistence, before.cause ?? diagnose(problems, problem, step))
      : { watch: persistence, objections: [] };
  }
  if (isPlausible(tuning, field)) return { watch: persistence, objections: [] };
  const cause = diagnose(problems, problem, step);
  if (cause !== 'unexplained') return flagged({ ...persistence, score: ceiling }, cause);
  const isPoor = !field.noise.isStated && valueOf(field.found) > field.noise.levels.doubtful;
  return {
    watch: { ...persistence, score: headStart },
    objections: objectionIf(isPoor, 'misfit', { code: 'poor-fit' }),
  };
}
