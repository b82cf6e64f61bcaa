import { addScaled, dot, scale, type Vector } from '#internal/optimize';
import { checkGradient, type Verdict } from 'ductwave/autodiff';
import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { flow, pipe } from 'fp-ts/lib/function.js';
import type { Scenario } from '../scenario.js';
import type { Pulled } from '../maps/map.js';
import type { Problem } from '../problem/problem.js';
import { meshWarnings } from '../problem/warnings.js';
import { worded } from '../warnings.js';
import { unless, type Result } from '../failure.js';
import { indices } from '../support/sequences.js';
import { usualReadings } from '../synthetic/sought.js';
import {
  compareExact,
  compareWithDifferences,
  DIFFERENCES_LIMIT,
  DIFFERENCES_REACH,
  worstOf,
} from './compare.js';
import type { Recording } from './made-up-step.js';
import { miniatureOf } from './miniature.js';
import { directionOf, pointsOf, type Points } from './points.js';
import { madeUpRun, problemsToCheck, type CheckedProblem } from './problems.js';
import { checkSecondOrder } from './second-order.js';
import { forwardGradient, lossAt, reverseGradient, subjectOf, type Subject } from './subject.js';
import type { GradientCheckOptions, ScenarioGradientCheck, StepError } from './types.js';

type Findings = Omit<ScenarioGradientCheck, 'verdict' | 'warnings'>;

const STEPS = indices(25).map((i) => 10 ** (-i / 2));

const verdictOf = ({ comparisons }: Pick<Findings, 'comparisons'>): Verdict =>
  worstOf(comparisons.map(({ verdict }) => verdict));

function stepErrors(subject: Subject, gradient: Vector): StepError[] {
  const direction = directionOf(subject.scales, 2);
  const [centre, exact] = [lossAt(subject, subject.x), dot(gradient, direction)];
  const errorOf = (slope: number): number => Math.abs(slope / exact - 1);
  return STEPS.map((step) => {
    const [ahead, behind] = [step, -step].map((each) =>
      lossAt(subject, addScaled(subject.x, direction, each)),
    );
    return {
      step,
      oneSided: errorOf((ahead - centre) / step),
      central: errorOf((ahead - behind) / (2 * step)),
    };
  }).filter(({ oneSided, central }) => Number.isFinite(oneSided + central));
}

function checkFirstOrder(subject: Subject, forward: Vector, { value: [value], gradient }: Pulled): Findings {
  const { problem, x, scales } = subject;
  const claim = { value: (at: Vector) => lossAt(subject, at), gradient: () => gradient };
  const { entries } = checkGradient(claim, x, {
    scale: scale(scales, DIFFERENCES_REACH),
    tolerance: DIFFERENCES_LIMIT,
  });
  return {
    loss: value,
    rows: entries.map(({ input, estimate, error, verdict }) => ({
      name: problem.unknowns[input].name,
      forward: forward[input],
      reverse: gradient[input],
      finiteDifference: estimate,
      finiteDifferenceError: error,
      verdict,
    })),
    comparisons: [
      compareExact('forward mode against reverse mode', forward, gradient, scales),
      compareWithDifferences('reverse mode against finite differences', entries, scales),
    ],
    stepErrors: stepErrors(subject, gradient),
  };
}

/**
 * Where a slope happens to be slight, differences cannot resolve it through the march's rounding, and the next point
 * is tried. A derivative that is wrong at any point stays wrong.
 */
function atTellingPoint<A extends Pick<Findings, 'comparisons'>>(
  problem: Problem,
  recording: Recording,
  check: (subject: Subject) => Result<A>,
): Result<A> {
  const from = ([points, ...others]: readonly Points[]): Result<A> =>
    pipe(
      subjectOf(problem, points, recording),
      E.flatMap(check),
      E.flatMap((found) =>
        verdictOf(found) === 'cannot tell' && others.length > 0 ? from(others) : E.right(found),
      ),
    );
  return from(pointsOf(problem));
}

function checkProblem({ problem, duct }: CheckedProblem, recording: Recording): Result<Findings> {
  const named = <A extends { readonly name: string }>(each: A): A =>
    duct ? { ...each, name: `${duct}: ${each.name}` } : each;
  return pipe(
    atTellingPoint(problem, recording, (subject) =>
      pipe(
        E.bindTo('reverse')(reverseGradient(subject, subject.x)),
        E.bind('forward', () => forwardGradient(subject)),
        E.map(({ forward, reverse }) => checkFirstOrder(subject, forward, reverse)),
      ),
    ),
    E.bindTo('first'),
    E.bind('miniature', () => miniatureOf(problem)),
    E.bind('second', ({ miniature }) =>
      atTellingPoint(miniature, recording, flow(checkSecondOrder, E.bindTo('comparisons'))),
    ),
    E.map(({ first, second }) => ({
      ...first,
      rows: first.rows.map(named),
      comparisons: [...first.comparisons, ...second.comparisons].map(named),
    })),
  );
}

const runWarning = (run: readonly Receiver[]): string =>
  `The receivers move, so the check is made at ${run.length} made-up places, ${run[0].heightM} m high and out to ${run[run.length - 1].rangeM} m. Give real ones with --at FILE.`;

/** Differentiates the inversion's loss in every way that the library can, and says whether the ways agree. */
export function checkScenarioGradient(
  scenario: Scenario,
  {
    amplitudeOnly = false,
    readings = amplitudeOnly ? 'field' : usualReadings(scenario),
    positions,
  }: GradientCheckOptions = {},
): Result<ScenarioGradientCheck> {
  const kind = readings === 'field' ? undefined : readings;
  const run = scenario.receiversMove && !positions ? madeUpRun(scenario, kind) : undefined;
  return pipe(
    unless(
      [
        amplitudeOnly &&
          kind !== undefined &&
          `Readings of ${kind} have no phase to leave out. Ask for amplitudes only, or for ${kind}.`,
      ],
      () => positions ?? run ?? scenario.receivers,
    ),
    E.flatMap((receivers) => problemsToCheck(scenario, receivers, kind)),
    E.bindTo('problems'),
    E.bind('found', ({ problems }) =>
      E.traverseArray((each: CheckedProblem) => checkProblem(each, { kind, amplitudeOnly }))(problems),
    ),
    E.map(({ problems, found }) => {
      const comparisons = found.flatMap((each) => each.comparisons);
      const ofMeshes = worded(problems.flatMap(({ problem }) => meshWarnings(problem))).warnings;
      return {
        ...found[0],
        rows: found.flatMap(({ rows }) => rows),
        comparisons,
        verdict: verdictOf({ comparisons }),
        warnings: [...(run ? [runWarning(run)] : []), ...new Set(ofMeshes)],
      };
    }),
  );
}
