// Places that a table gives, where a scenario would list receivers.
import { CLUTTER_HEIGHT_M } from '#internal/inversion';
import type { Scenario } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import { limits } from '../limits.js';
import { RANGES } from '../ranges.js';
import { LEAST_SHARE_OF_PATH } from '../terrain/sense.js';
import type { Layout } from '../table/layout.js';
import { rowsOf } from '../table/reader.js';
import { decode } from '../text/decode.js';
import { attempt, refuse, refuseSize } from '../text/refusal.js';
import type { Input, Parsed } from '../types.js';
import { isClutter, MEASUREMENTS, type MeasurementKey, type MeasurementRow } from './layout.js';

const lackedRange: Layout<MeasurementKey>['lacks'] = (has) => (has('range') ? undefined : 'range_m');

const PLACES: Layout<MeasurementKey> = {
  ...MEASUREMENTS,
  example: 'range_m,height_m',
  lacks: lackedRange,
  wide: MEASUREMENTS.wide && { ...MEASUREMENTS.wide, lacks: lackedRange },
};

export const byPlace = (a: Receiver, b: Receiver): number => a.rangeM - b.rangeM || a.heightM - b.heightM;

function checkPlace({ rangeM, heightM }: Receiver, { mesh, terrain }: Scenario, line: number): void {
  const [nearestM, furthestM] = RANGES.receiverRangeM;
  if (rangeM < nearestM || rangeM > furthestM)
    refuse(
      `the range ${rangeM} m is outside ${nearestM} to ${furthestM} m. Remove the row, or give the unit in the heading, as in "range_km".`,
      line,
    );
  const [lowestM, highestM] = RANGES.heightM;
  if (heightM < lowestM || heightM > highestM)
    refuse(
      `the height ${heightM} m is outside ${lowestM} to ${highestM} m. Give heights above the local ground or sea.`,
      line,
    );
  if (heightM >= (mesh?.topM ?? Infinity))
    refuse(
      `the height ${heightM} m is not under the scenario's mesh.topM. Raise that, or leave it out.`,
      line,
    );
  if (rangeM / (mesh?.dxM ?? Infinity) > limits.meshSteps)
    refuseSize(
      `the range ${rangeM} m takes more than the limit of ${limits.meshSteps} steps. Raise mesh.dxM.`,
      line,
    );
  const endM = terrain?.rangesM.at(-1) ?? Infinity;
  if (endM < LEAST_SHARE_OF_PATH * rangeM)
    refuse(
      `the range ${rangeM} m is far past the scenario's terrain, which ends at ${endM} m. Check the units of both.`,
      line,
    );
}

/** Undefined where the row lacks its range or its height. */
export function placeOf(row: MeasurementRow, scenario: Scenario): Receiver | undefined {
  const rangeM = row.value('range');
  const heightM = isClutter(row) || !row.header.fields.has('height') ? CLUTTER_HEIGHT_M : row.value('height');
  if (rangeM === undefined || heightM === undefined) return undefined;
  const place = { rangeM, heightM };
  checkPlace(place, scenario, row.line);
  return place;
}

/** The distinct places of any table with ranges, by range and then height. Without heights they are those of clutter. */
export const readPlaces = (input: Input, scenario: Scenario): Parsed<Receiver[]> =>
  attempt(input.name, () => {
    const places = new Map<string, Receiver>();
    for (const row of rowsOf(decode(input), PLACES)) {
      const place = placeOf(row, scenario);
      if (place) places.set(`${place.rangeM} ${place.heightM}`, place);
      if (places.size > limits.receivers)
        refuseSize(`the table has more than the limit of ${limits.receivers} places. Thin it out.`, row.line);
    }
    if (places.size === 0) refuse('no row has both its range and its height. Fill them in.');
    return [...places.values()].sort(byPlace);
  });
