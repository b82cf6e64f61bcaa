import { addScaled, dot, scale, type Vector } from '#internal/optimize';
import { checkGradient } from 'ductwave/autodiff';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Scenario } from '../scenario.js';
import type { Pulled } from '../maps/map.js';
import { createProblem } from '../problem/problem.js';
import { meshWarnings } from '../problem/warnings.js';
import { TUNING } from '../tuning.js';
import { worded } from '../warnings.js';
import { unless, type Result } from '../failure.js';
import { indices } from '../support/sequences.js';
import {
  compareExact,
  compareWithDifferences,
  DIFFERENCES_LIMIT,
  DIFFERENCES_REACH,
  worstOf,
} from './compare.js';
import { miniatureOf } from './miniature.js';
import { checkSecondOrder } from './second-order.js';
import { directionOf, forwardGradient, lossAt, reverseGradient, subjectOf, type Subject } from './subject.js';
import type { GradientCheckOptions, ScenarioGradientCheck, StepError } from './types.js';

const STEPS = indices(25).map((i) => 10 ** (-i / 2));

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

function checkFirstOrder(
  subject: Subject,
  forward: Vector,
  { value: [value], gradient }: Pulled,
): Omit<ScenarioGradientCheck, 'verdict' | 'warnings'> {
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

/** Differentiates the inversion's loss in every way that the library can, and says whether the ways agree. */
export function checkScenarioGradient(
  scenario: Scenario,
  { amplitudeOnly = false }: GradientCheckOptions = {},
): Result<ScenarioGradientCheck> {
  const instruments = { weather: scenario.uncertainty?.weather !== undefined, tideReachM: 0 };
  return pipe(
    unless(
      [
        scenario.receivers.length === 1 &&
          'The loss needs two or more receivers: one alone tells only the gain.',
      ],
      () => ({}),
    ),
    E.bind('problem', () => createProblem(scenario, { tolerance: TUNING.mesh.coarseTolerance, instruments })),
    E.bind('subject', ({ problem }) => subjectOf(problem, amplitudeOnly)),
    E.bind('reverse', ({ subject }) => reverseGradient(subject, subject.x)),
    E.bind('forward', ({ subject }) => forwardGradient(subject)),
    E.bind('secondOrder', ({ problem }) =>
      pipe(
        miniatureOf(problem),
        E.flatMap((miniature) => subjectOf(miniature, amplitudeOnly)),
        E.flatMap(checkSecondOrder),
      ),
    ),
    E.map(({ problem, subject, forward, reverse, secondOrder }) => {
      const firstOrder = checkFirstOrder(subject, forward, reverse);
      const comparisons = [...firstOrder.comparisons, ...secondOrder];
      const verdict = worstOf(comparisons.map((comparison) => comparison.verdict));
      return { ...firstOrder, comparisons, verdict, warnings: worded(meshWarnings(problem)).warnings };
    }),
  );
}
