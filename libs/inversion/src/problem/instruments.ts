import * as E from 'fp-ts/lib/Either.js';
import { badMeasurements, type Result } from '../failure.js';
import type { LevelKind, Measurements } from '../measurements.js';
import type { Scenario } from '../scenario.js';

/** What has reported beside the receivers, and how they report. Each brings unknowns of its own into the problem. */
export interface Instruments {
  readonly weather: boolean;
  /** Whether bulk weather has come beside a mast's field. It frees the evaporation duct's stability, as decibels do. */
  readonly bulk?: true;
  /** The meshes allow for a tide gauge's level up to this far either way; 0 with no gauge. */
  readonly tideReachM: number;
  /** Where the readings are compared in decibels: whether their level itself counts, or only their differences, or they are clutter. */
  readonly levels?: (typeof LEVEL_USES)[number];
}

export const LEVEL_USES = ['absolute', 'relative', 'clutter'] as const;

export const RECEIVERS_ONLY: Instruments = { weather: false, tideReachM: 0 };

/** Twice the greatest tide on earth, and room for a reservoir. */
export const FURTHEST_WATER_M = 64;

function gaugeFault({ source, terrain }: Scenario, waterLevelM: number): string | false {
  if (terrain) return 'cannot be used over terrain. Remove one of the two';
  if (waterLevelM >= source.heightM)
    return `covers the antenna, at ${source.heightM} m. Count it from the level that the scenario's heights count from`;
  return (
    !(Math.abs(waterLevelM) <= FURTHEST_WATER_M) &&
    `must be within ${FURTHEST_WATER_M} m of 0. Check its unit`
  );
}

export function levelUseOf({ budgetDbm }: Scenario, kind: LevelKind): Instruments['levels'] {
  if (kind === 'clutter') return kind;
  return kind === 'power' && budgetDbm === undefined ? 'relative' : 'absolute';
}

/** Whether the scenario alone shows that its readings will be decibels. */
const speaksOfLevels = ({ receiversMove, floorDbm, uncertainty = {} }: Scenario): boolean =>
  Boolean(receiversMove) || (floorDbm ?? uncertainty.budgetDb ?? uncertainty.levelDb) !== undefined;

/** Powers with phases are a field. So are those of one mast, as amplitudes, unless something speaks for decibels. */
function levelsIn(scenario: Scenario, { readings }: Measurements): Instruments['levels'] {
  const { level } = readings[0];
  if (!level || readings.some((each) => !each.level || each.phaseRad !== undefined)) return undefined;
  const use = levelUseOf(scenario, level.kind);
  const isOneMast = scenario.receivers.every(({ rangeM }) => rangeM === scenario.receivers[0].rangeM);
  return use === 'relative' && isOneMast && !speaksOfLevels(scenario) ? undefined : use;
}

/** What to prepare for, before any step. */
export function firstInstruments(scenario: Scenario, example?: Measurements): Instruments {
  const spoken = speaksOfLevels(scenario) ? 'absolute' : undefined;
  const levels = example?.readings.length ? levelsIn(scenario, example) : spoken;
  return { ...RECEIVERS_ONLY, ...(levels && { levels }) };
}

/** The instruments so far, with those of this step. The reach grows in doublings, so that few meshes are planned. */
export function instrumentsWith(
  scenario: Scenario,
  before: Instruments,
  step: Measurements,
): Result<Instruments> {
  const { time, weather, waterLevelM, readings } = step;
  const levels = readings.length > 0 ? levelsIn(scenario, step) : before.levels;
  const fault = waterLevelM !== undefined && gaugeFault(scenario, waterLevelM);
  if (fault) return badMeasurements(`The water level of ${waterLevelM} m at time ${time} ${fault}.`);
  const { family } = scenario.inversion ?? {};
  if (step.bulk && (family ? !['evaporation', 'auto'].includes(family.type) : !levels && readings.length > 0))
    return badMeasurements(
      `The weather over the sea at time ${time} is a prior of the evaporation duct. Make that inversion.family, or leave the weather out.`,
    );
  if (
    step.bulk &&
    !(step.bulk.ductHeightM >= 0 && Number.isFinite(step.bulk.ductHeightM + step.bulk.stabilityPerM))
  )
    return badMeasurements(
      `The weather over the sea at time ${time} needs a duct's height of 0 or more, and a finite stability.`,
    );
  const reachM =
    waterLevelM === undefined ? 0 : 2 ** Math.max(1, Math.ceil(Math.log2(Math.abs(waterLevelM))));
  return E.right({
    weather: before.weather || weather !== undefined,
    tideReachM: Math.max(before.tideReachM, reachM),
    ...(levels ? { levels } : (before.bulk || (step.bulk && readings.length > 0)) && { bulk: true as const }),
  });
}
