// Whether the site is as stated. Residuals that are not noise raise the alarm, but their fading does not end it:
// the tracked air soon takes on whatever shape hides a fault. Only readings that are judged afresh clear a named cause.
import type { FittedReading } from '../estimate.js';
import type { Measurements } from '../measurements.js';
import { FIELD_NOISE } from '../observations/field-noise.js';
import type { Problem } from '../problem/problem.js';
import type { Problems } from '../problem/problems.js';
import type { Warning } from '../warnings.js';
import { inquiryInto, NAMED_CAUSES, type Inquiry, type NamedCause } from './causes.js';
import { penaltyOf } from './hypothesis.js';
import { isPlausible, type NoiseEvidence } from './noise.js';
import { noPersistence, persistenceAfter, receiverBehind, type Persistence } from './persistence.js';
import { valueOf } from './variance.js';
import { objectionIf, type Objection } from './verdict.js';

export const CAUSES = [...NAMED_CAUSES, 'unexplained'] as const;

/** When a cause is next weighed against the site as stated. That takes two searches, so it is done ever less often. */
export interface Review {
  /** The steps that pass before then, and those from the last review to it. */
  readonly wait: number;
  readonly gap: number;
}

interface Finding {
  /** There while the steps are flagged. */
  readonly cause?: (typeof CAUSES)[number];
  /** Other causes, which the readings could not tell from it. */
  readonly alike?: readonly NamedCause[];
  /** The cause's lead, summed over its reviews up to a limit. */
  readonly doubt?: number;
  /** A cause that was cleared lately. It is still reviewed, since a tide or a sway passes through zero. */
  readonly cleared?: NamedCause;
  readonly review?: Review;
}

/** What is carried from step to step. */
export interface Watch extends Persistence, Finding {}

const after = (steps: number): Review => ({ wait: steps - 1, gap: steps });
const AT_NEXT_STEP = after(1);

function named({ causes }: Inquiry): Finding | undefined {
  const [cause, ...alike] = causes();
  return cause && { cause, ...(alike.length > 0 && { alike }), review: after(2) };
}

/** The finding after one more step. `isLoud` is whether its residuals raise the alarm. */
function reviewed({ tuning }: Problem, inquiry: Inquiry, before: Finding, isLoud: boolean): Finding {
  const { longestGap, mostDoubt } = tuning.persistence;
  const { cause, alike, cleared, doubt = mostDoubt, review: { wait, gap } = AT_NEXT_STEP } = before;
  const waiting = { wait: wait - 1, gap };

  if (cause === 'unexplained') return isLoud ? { cause } : (named(inquiry) ?? {});
  if (cause) {
    const held = { cause, ...(alike && { alike }) };
    if (wait > 0) return { ...held, doubt, review: waiting };
    const lead = inquiry.lead(cause);
    if (doubt + lead < 0)
      return named(inquiry) ?? { cleared: cause, review: after(2), ...(isLoud && { cause: 'unexplained' }) };
    const review = lead > 0 ? after(Math.min(2 * gap, longestGap)) : AT_NEXT_STEP;
    return { ...held, doubt: Math.min(mostDoubt, doubt + lead), review };
  }
  if (isLoud) return named(inquiry) ?? { cause: 'unexplained' };
  if (!cleared) return {};
  if (wait > 0) return { cleared, review: waiting };
  const isBack = inquiry.lead(cleared) > penaltyOf(tuning.chances.cause);
  return (isBack && named(inquiry)) || (gap < longestGap ? { cleared, review: after(2 * gap) } : {});
}

function warningsOf(problem: Problem, watch: Watch): Warning[] {
  const { cause, alike = [] } = watch;
  if (!cause) return [];
  if (cause !== 'unexplained') return [{ code: cause }, ...alike.map((code) => ({ code, isAlike: true }))];
  const receiver = receiverBehind(problem, watch);
  return [
    receiver === undefined
      ? { code: cause }
      : { code: 'receiver', receiver: problem.scenario.receivers[receiver] },
  ];
}

export interface Residuals {
  /** Without the receivers that were set aside. */
  readonly step: Measurements;
  readonly readings: readonly FittedReading[];
  readonly evidence: readonly NoiseEvidence[];
  /** Whether the air was found afresh. */
  readonly hasJumped?: boolean;
}

/** Only fixed receivers that hear the field leave a pattern from step to step. */
export const isWatched = ({ scenario, instruments }: Problem): boolean =>
  !scenario.receiversMove && !instruments.levels;

/** Watches for residuals that are not noise. With no steps `before` to compare, a poor fit is reason enough to ask why. */
export function watched(
  problems: Problems,
  problem: Problem,
  { step, readings, evidence, hasJumped }: Residuals,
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
  const inquiry = inquiryInto(problems, problem, step);
  const found = (finding: Finding, score = persistence.score): ReturnType<typeof watched> => {
    const watch = { ...persistence, score, ...finding };
    return { watch, objections: warningsOf(problem, watch).map((warning) => ['misfit', warning]) };
  };
  if (before) {
    // A fault that the air has absorbed upsets the fit as it ends. The noise is held loosely then, and may take the blow.
    const hasWorsened =
      !isPlausible(tuning, field) || valueOf(field.found) > tuning.surprise.growth * valueOf(field.expected);
    const isUpset = hasJumped || (before.score <= alarm && hasWorsened);
    const finding = isUpset && before.cause ? { ...before, review: AT_NEXT_STEP } : before;
    return found(reviewed(problem, inquiry, finding, persistence.score > alarm));
  }
  if (isPlausible(tuning, field)) return found({});
  const finding = named(inquiry);
  if (finding) return found(finding, ceiling);
  const isPoor = !field.noise.isStated && valueOf(field.found) > field.noise.levels.doubtful;
  return {
    watch: { ...persistence, score: headStart },
    objections: objectionIf(isPoor, 'misfit', { code: 'poor-fit' }),
  };
}
