// Which estimator takes a step, or smooths a run; and, where the kind of duct is open, that each kind is followed.
import type { Vector } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Estimate } from '../estimate.js';
import { chancesAfter, EVEN_CHANCES, mixtureOf, type Weighed } from '../estimation/families.js';
import { observedIn, type Observed } from '../estimation/hypothesis.js';
import { badScenario, type Result } from '../failure.js';
import { gridOf } from '../grid/grid.js';
import type { Measurements } from '../measurements.js';
import { levelsOf, type Heard } from '../observations/levels.js';
import { instrumentsWith, type Instruments } from '../problem/instruments.js';
import type { Problems, ScenarioProblems } from '../problem/problems.js';
import { mean } from '../support/sequences.js';
import { filterStep } from './filter.js';
import { gridStep, smoothOnGrid } from './grid-filter.js';
import { paperStep } from './paper-method.js';
import { smooth, type FilteredStep } from './smoother.js';
import { initialState, type TrackedStep, type TrackerState } from './state.js';

/** `isAfresh` leaves all that the state has learnt. */
function stepOfOneKind(
  problems: Problems,
  instruments: Instruments,
  given: TrackerState,
  step: Measurements,
  isAfresh: boolean,
  latest?: TrackerState,
): Result<TrackedStep & Weighed> {
  return E.flatMap(problems.suiting(instruments, isAfresh ? {} : given.learnt, step), (problem) => {
    const state = isAfresh ? initialState(problem, given) : given;
    const [{ memory }, grid] = [state, gridOf(problem)];
    if (memory && grid)
      return E.map((heard: Heard[][]) => gridStep(grid, state, memory, step, heard.flat()))(
        levelsOf(problem, step),
      );
    return E.map((observed: Observed) =>
      memory
        ? filterStep(problems, problem, state, memory, observed, latest)
        : paperStep(problems, problem, state, observed),
    )(observedIn(problem, step, state.learnt));
  });
}

/** Now and then the air turns into a duct of any kind. */
const chancesAhead = (chances: Vector, change: number): Vector =>
  chances.map((chance) => (1 - change) * chance + change * mean(chances));

/** `latest` is a later state than `given`, fitted to some of the same readings. Its modes serve only as starts. */
export function stepFrom(
  problems: ScenarioProblems,
  given: TrackerState,
  step: Measurements,
  latest?: TrackerState,
): Result<TrackedStep> {
  const { kinds: held, ...state } = given;
  return E.flatMap(instrumentsWith(problems.scenario, state.instruments, step), (instruments) => {
    // Readings of another kind have other unknowns.
    const isAfresh = instruments.levels !== state.instruments.levels;
    const kinds = problems.ofEachKind(instruments);
    if (kinds.length === 0)
      return E.map(({ state, estimate }: TrackedStep) => ({ state, estimate }))(
        stepOfOneKind(problems, instruments, state, step, isAfresh, latest),
      );
    if (state.method !== 'filter')
      return badScenario(
        "The paper's method cannot weigh kinds of duct. Name one under inversion.family, or use the filter.",
      );
    const before = isAfresh ? undefined : held;
    return pipe(
      kinds,
      E.traverseArrayWithIndex((i, own) =>
        stepOfOneKind(
          own,
          instruments,
          before?.others[i - 1] ?? state,
          step,
          !before,
          latest?.kinds?.others[i - 1] ?? latest,
        ),
      ),
      E.map((all) => {
        const ahead = chancesAhead(before?.chances ?? EVEN_CHANCES, problems.tuning.chances.newFamily);
        const [[first, ...others], chances] = [all.map((each) => each.state), chancesAfter(ahead, all)];
        return {
          state: { ...first, kinds: { others, chances } },
          estimate: mixtureOf(
            all.map(({ estimate }) => estimate),
            chances,
            problems.tuning,
          ),
        };
      }),
    );
  });
}

/** Steps that are not the filter's are returned as they are. */
function smoothOneKind(problems: Problems, steps: readonly TrackedStep[]): Estimate[] {
  const filtered = steps.flatMap(({ state, estimate }): FilteredStep[] => {
    const [{ time, memory }, problem] = [state, problems.suiting(state.instruments, {})];
    return memory && time !== null && E.isRight(problem)
      ? [{ problem: problem.right, state: { ...state, time, memory }, estimate }]
      : [];
  });
  if (filtered.length < steps.length) return steps.map(({ estimate }) => estimate);
  const grid = filtered.length > 0 && gridOf(filtered[filtered.length - 1].problem);
  return grid ? smoothOnGrid(grid, filtered) : smooth(filtered);
}

function smoothKinds(problems: ScenarioProblems, steps: readonly TrackedStep[]): Estimate[] {
  const { instruments, kinds: latest } = steps[steps.length - 1].state;
  if (!latest) return smoothOneKind(problems, steps);
  const kindsAt = (i: number): typeof latest => steps[i].state.kinds ?? latest;
  const ofEach = problems.ofEachKind(instruments).map((own, kind) =>
    smoothOneKind(
      own,
      steps.map(({ state, estimate }, i) => ({ state: kindsAt(i).others[kind - 1] ?? state, estimate })),
    ),
  );
  const [estimates, change] = [steps.map(({ estimate }) => estimate), problems.tuning.chances.newFamily];
  let later = latest.chances;
  for (let i = steps.length - 2; i >= 0; i--) {
    const { chances } = kindsAt(i);
    const gains = chancesAhead(
      chancesAhead(chances, change).map((ahead, kind) => later[kind] / ahead),
      change,
    );
    later = chances.map((chance, kind) => chance * gains[kind]);
    const { status, warnings, warningCodes } = estimates[i];
    if (!estimates[i].alternatives)
      estimates[i] = {
        ...mixtureOf(
          ofEach.map((each) => each[i]),
          later,
          problems.tuning,
        ),
        status,
        warnings,
        warningCodes,
      };
  }
  return estimates;
}

/** A step learns only from later ones with the same kind of reading. */
export function smoothAll(problems: ScenarioProblems, steps: readonly TrackedStep[]): Estimate[] {
  const levelsAt = (i: number): Instruments['levels'] => steps[i].state.instruments.levels;
  const starts = [...steps.keys()].filter((i) => i === 0 || levelsAt(i) !== levelsAt(i - 1));
  return starts.flatMap((start, run) => smoothKinds(problems, steps.slice(start, starts[run + 1])));
}
