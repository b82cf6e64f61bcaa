import * as E from 'fp-ts/lib/Either.js';
import { badMeasurements, type Result } from '../failure.js';
import type { Measurements } from '../measurements.js';
import type { Scenario } from '../scenario.js';

/** What has reported beside the receivers. Each brings unknowns of its own into the problem. */
export interface Instruments {
  readonly weather: boolean;
  /** The meshes allow for a tide gauge's level up to this far either way; 0 with no gauge. */
  readonly tideReachM: number;
}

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

/** The instruments so far, with those of this step. The reach grows in doublings, so that few meshes are planned. */
export function instrumentsWith(
  scenario: Scenario,
  before: Instruments,
  { time, weather, waterLevelM }: Measurements,
): Result<Instruments> {
  const fault = waterLevelM !== undefined && gaugeFault(scenario, waterLevelM);
  if (fault) return badMeasurements(`The water level of ${waterLevelM} m at time ${time} ${fault}.`);
  const reachM =
    waterLevelM === undefined ? 0 : 2 ** Math.max(1, Math.ceil(Math.log2(Math.abs(waterLevelM))));
  return E.right({
    weather: before.weather || weather !== undefined,
    tideReachM: Math.max(before.tideReachM, reachM),
  });
}
