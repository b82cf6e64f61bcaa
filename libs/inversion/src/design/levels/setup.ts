// The problem that `invert` would make of such readings, and the same with other receivers or frequencies.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { valueOf } from '../../estimation/variance.js';
import { unless, type Result } from '../../failure.js';
import { CLUTTER_HEIGHT_M } from '../../levels.js';
import type { LevelKind } from '../../measurements.js';
import { levelNoise } from '../../observations/level-noise.js';
import { firstInstruments } from '../../problem/instruments.js';
import { DUCT_KINDS, isKindOpen } from '../../problem/kinds.js';
import { mastsOf } from '../../problem/masts.js';
import { createProblem, type Problem } from '../../problem/problem.js';
import { createProblems } from '../../problem/problems.js';
import { LARGEST_UNCERTAINTY } from '../../problem/validate.js';
import { meshWarnings } from '../../problem/warnings.js';
import type { Bounds, Scenario } from '../../scenario.js';
import { exampleStep } from '../../synthetic/sought.js';
import { TUNING } from '../../tuning.js';
import { worded } from '../../warnings.js';
import { checkedSpan, ladderOver } from '../span.js';
import { LEVEL_DESIGN } from './settings.js';
import type { DesignBasis, LevelDesignOptions, SweepOptions } from './types.js';

export interface Setup {
  readonly problem: Problem;
  readonly basis: DesignBasis;
}

/** Whether the readings run along the path, as a ship's or a radar's do. */
export const isAlongPath = (scenario: Scenario, kind: LevelKind): boolean =>
  kind === 'clutter' ||
  Boolean(scenario.receiversMove) ||
  mastsOf(scenario).rangesM.length > TUNING.grid.mostChannels;

function complaintsOf(scenario: Scenario, options: SweepOptions): (string | false)[] {
  const { readings, noiseDb = 0, positions } = options;
  const places = positions ?? scenario.receivers;
  return [
    !(noiseDb >= 0 && noiseDb <= LARGEST_UNCERTAINTY.levelDb) &&
      `The noise is ${noiseDb} dB. Give one from 0 to ${LARGEST_UNCERTAINTY.levelDb}.`,
    Boolean(positions) !== Boolean(scenario.receiversMove) &&
      "Give positions if the scenario's receivers move, and only then.",
    places.length === 0 && 'There are no receivers. Give at least one place.',
    readings === 'clutter' &&
      places.some(({ heightM }) => heightM !== CLUTTER_HEIGHT_M) &&
      `Clutter comes from ${CLUTTER_HEIGHT_M} m above the sea. Give every place that height.`,
  ];
}

export function setupOf(given: Scenario, options: SweepOptions): Result<Setup> {
  const { readings: kind = 'power', positions } = options;
  const levelDb = options.noiseDb ?? given.uncertainty?.levelDb ?? LEVEL_DESIGN.usualNoiseDb;
  const scenario: Scenario = {
    ...given,
    uncertainty: { ...given.uncertainty, levelDb },
    // With no budget, nothing says how far the signal stands above the floor.
    floorDbm: given.budgetDbm === undefined ? undefined : given.floorDbm,
  };
  const example = exampleStep(kind, positions);
  const instruments = firstInstruments(scenario, example);
  const isFamilyAssumed = isKindOpen({ scenario, instruments, tuning: TUNING });
  const assumed = DUCT_KINDS.indexOf(isAlongPath(scenario, kind) ? 'surface-based' : 'evaporation');
  return pipe(
    unless(complaintsOf(given, options), () => scenario),
    E.flatMap(() => createProblems(scenario, { example })),
    E.flatMap((all) => (all.ofEachKind(instruments)[assumed] ?? all).suiting(instruments, {}, example)),
    E.map((problem) => ({
      problem,
      basis: {
        readings: kind,
        noiseDb: Number(Math.sqrt(valueOf(levelNoise(problem).first)).toPrecision(6)),
        family: problem.profiles.type,
        isFamilyAssumed,
        receivers: problem.scenario.receivers,
        frequenciesHz: problem.frequenciesHz,
        ...worded(meshWarnings(problem)),
      },
    })),
  );
}

/** The family and its nodes stay as they are. `what` names the change in a failure. */
export const changed = (problem: Problem, change: Partial<Scenario>, what: string): Result<Problem> =>
  pipe(
    createProblem({ ...problem.scenario, ...change }, problem),
    E.mapLeft((failure) => ({ ...failure, message: `With ${what}: ${failure.message}` })),
  );

/** Round heights, evenly over the span that is allowed. */
export function heightsToTry(
  { source, receivers }: Scenario,
  options: LevelDesignOptions,
  count: number,
): Result<number[]> {
  const { lowestM, leastTopM, overHighest } = LEVEL_DESIGN.heights;
  const highestM = receivers.reduce((most, { heightM }) => Math.max(most, heightM), source.heightM);
  const { minHeightM: min = lowestM, maxHeightM: max = Math.max(leastTopM, overHighest * highestM) } =
    options;
  return E.map((span: Bounds) => ladderOver(span, count - 1))(checkedSpan({ min, max }));
}
