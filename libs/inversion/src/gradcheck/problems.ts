// The problems whose derivatives are checked: those that the inversion would set up for such readings.
import type { Receiver } from 'ductwave/propagation';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import { unless, type Result } from '../failure.js';
import { CLUTTER_HEIGHT_M } from '../levels.js';
import type { LevelKind } from '../measurements.js';
import { DUCT_KINDS, isKindOpen, settledScenario, type DuctKind } from '../problem/kinds.js';
import { createProblem, type Problem } from '../problem/problem.js';
import type { Scenario } from '../scenario.js';
import { indices } from '../support/sequences.js';
import { settingFor } from '../synthetic/sought.js';
import { TUNING } from '../tuning.js';

export interface CheckedProblem {
  readonly problem: Problem;
  /** Where the kind of duct is open. */
  readonly duct?: DuctKind;
}

const RUN = { places: 8, endM: 20_000, heightM: 10 };

/** Stands for receivers that move. */
export function madeUpRun({ inversion }: Scenario, kind?: LevelKind): Receiver[] {
  const endM = inversion?.rangesM?.at(-1) ?? RUN.endM;
  return indices(RUN.places).map((i) => ({
    rangeM: (endM * (i + 1)) / RUN.places,
    heightM: kind === 'clutter' ? CLUTTER_HEIGHT_M : RUN.heightM,
  }));
}

/** With no `kind`, the readings are of the field. */
export function problemsToCheck(
  given: Scenario,
  receivers: readonly Receiver[],
  kind?: LevelKind,
): Result<readonly CheckedProblem[]> {
  const setting = settingFor({ ...given, receivers }, kind);
  const { levels } = setting.instruments;
  const instruments = { ...setting.instruments, weather: given.uncertainty?.weather !== undefined };
  const tolerance = levels ? TUNING.levels.tolerance : TUNING.mesh.coarseTolerance;
  return pipe(
    unless(
      [
        receivers.length === 1 &&
          levels !== 'absolute' &&
          'The loss needs two or more receivers: one alone tells only the gain.' +
            (kind === 'power' ? ' Add a receiver, or give budgetDbm.' : ''),
      ],
      (): readonly (DuctKind | undefined)[] => (isKindOpen(setting) ? DUCT_KINDS : [undefined]),
    ),
    E.flatMap(
      E.traverseArray((duct) =>
        pipe(
          settledScenario(setting, duct),
          E.flatMap((settled) => createProblem({ ...settled, receivers }, { tolerance, instruments })),
          E.map((problem) => ({ problem, duct })),
        ),
      ),
    ),
  );
}
