import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { EstimateOptions } from '../estimate.js';
import type { Variances } from '../estimation/variance.js';
import { badMeasurements, unless, type Result } from '../failure.js';
import type { Measurements } from '../measurements.js';
import { FIELD_NOISE, snrDbOf } from '../observations/field-noise.js';
import type { Scenario } from '../scenario.js';
import { clamp } from '../support/sequences.js';
import { TUNING, type Tuning } from '../tuning.js';
import { firstInstruments, type Instruments } from './instruments.js';
import { DUCT_KINDS, isKindOpen, settledScenario, type DuctKind } from './kinds.js';
import { createProblem, type Problem } from './problem.js';

/** The problems that one scenario and one family lead to. Each is set up when it is first needed, and kept. */
export interface Problems {
  /** With these instruments, on a mesh that errs by much less than the noise learnt so far. Receivers that move are at the step's positions. */
  readonly suiting: (instruments: Instruments, learnt: Variances, step?: Measurements) => Result<Problem>;
  /** Were the scenario changed so, to ask whether that would explain the readings. */
  readonly supposing: (instruments: Instruments, change: Partial<Scenario>) => Result<Problem>;
}

/** Where the kind of duct is open, these are the problems of the first kind. */
export interface ScenarioProblems extends Problems {
  readonly scenario: Scenario;
  readonly tuning: Tuning;
  /** With the instruments and the noise that are expected. */
  readonly first: Problem;
  /** Those of each kind of duct if the kind is open, and else none. */
  readonly ofEachKind: (instruments: Instruments) => readonly Problems[];
}

const MOST_DRAWS = 1000;

/** Only the latest positions are kept: a radar's gates stay, and a ship never comes back. */
function placing(scenario: Scenario): (nominal: Problem, step?: Measurements) => Result<Problem> {
  let last: { nominal: Problem; key: string; problem: Result<Problem> } | undefined;
  const placed = (nominal: Problem, receivers: readonly Receiver[], time: number): Result<Problem> =>
    pipe(
      createProblem({ ...nominal.scenario, receivers }, nominal),
      E.orElseW(({ message }) => badMeasurements(`At the positions of time ${time}: ${message}`)),
    );
  return (nominal, step) => {
    if (!step?.readings.length) return E.right(nominal);
    const { positions, time } = step;
    if (Boolean(positions) !== Boolean(scenario.receiversMove))
      return badMeasurements(
        `The step at time ${time} must have positions if the scenario's receivers move, and only then.`,
      );
    if (!positions) return E.right(nominal);
    const key = JSON.stringify(positions);
    if (last?.key !== key || last.nominal !== nominal)
      last = { nominal, key, problem: placed(nominal, positions, time) };
    return last.problem;
  };
}

function problemsOf(scenario: Scenario, tuning: Tuning, draws: number, kind: DuctKind): Problems {
  const { errorOverNoise, tolerances, cleanSnrDb } = tuning.mesh;
  const statedSnrDb = scenario.inversion?.snrDb;
  const ofField = clamp(errorOverNoise * 10 ** (-(statedSnrDb ?? tuning.noise.usualSnrDb) / 20), tolerances);
  const usualFor = ({ levels }: Instruments): number => (levels ? tuning.levels.tolerance : ofField);
  const [made, atPositions] = [new Map<string, Result<Problem>>(), placing(scenario)];
  const problemFor = (
    instruments: Instruments,
    tolerance: number,
    change: Partial<Scenario> = {},
  ): Result<Problem> => {
    const key = JSON.stringify([
      instruments.weather,
      instruments.tideReachM,
      instruments.levels,
      instruments.bulk,
      tolerance,
      change,
    ]);
    const problem =
      made.get(key) ??
      E.flatMap(
        settledScenario({ scenario: { ...scenario, ...change }, instruments, tuning }, kind),
        (settled) => createProblem(settled, { instruments, tolerance, tuning, draws }),
      );
    made.set(key, problem);
    return problem;
  };
  const isSettled = scenario.tolerance !== undefined || statedSnrDb !== undefined;
  return {
    suiting: (instruments, { [FIELD_NOISE]: noise }, step) =>
      E.flatMap(
        !isSettled && !instruments.levels && noise && snrDbOf(noise) >= cleanSnrDb
          ? E.alt(() => problemFor(instruments, ofField))(problemFor(instruments, tolerances.min))
          : problemFor(instruments, usualFor(instruments)),
        (nominal) => atPositions(nominal, step),
      ),
    supposing: (instruments, change) => problemFor(instruments, usualFor(instruments), change),
  };
}

export function createProblems(
  scenario: Scenario,
  { draws = 0, example }: EstimateOptions = {},
  tuning: Tuning = TUNING,
): Result<ScenarioProblems> {
  const kinds = DUCT_KINDS.map((kind) => problemsOf(scenario, tuning, draws, kind));
  const [own] = kinds;
  const isCount = Number.isInteger(draws) && draws >= 0 && draws <= MOST_DRAWS;
  return pipe(
    unless([!isCount && `draws is ${draws}. Give a whole number from 0 to ${MOST_DRAWS}.`], () => undefined),
    E.flatMap(() => own.suiting(firstInstruments(scenario, example), {})),
    // A place that no mesh can serve is the fault of its own step.
    E.map((nominal) => E.getOrElse(() => nominal)(own.suiting(nominal.instruments, {}, example))),
    E.map((first) => ({
      ...own,
      scenario,
      tuning,
      first,
      ofEachKind: (instruments) => (isKindOpen({ scenario, instruments, tuning }) ? kinds : []),
    })),
  );
}
