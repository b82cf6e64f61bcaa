import * as E from 'fp-ts/lib/Either.js';
import type { Layout } from '../table/layout.js';
import { TableReader } from '../table/reader.js';
import { decode } from '../text/decode.js';
import { linesOf } from '../text/lines.js';
import { attempt } from '../text/refusal.js';
import type { Input } from '../types.js';
import { MEASUREMENTS, type MeasurementKey } from './layout.js';

/** As far as its first row, so whatever the later ones hold. */
function startsAs<K extends string>(input: Input, layout: Layout<K>): boolean {
  const found = attempt(input.name, () => {
    const reader = new TableReader(layout);
    for (const line of linesOf(decode(input))) if (reader.push(line).length > 0) return true;
    return false;
  });
  return E.isRight(found) && found.right;
}

/** Whether a table has the columns of measurements, for whichever scenario. */
export const isMeasurementTable = (input: Input): boolean => startsAs(input, MEASUREMENTS);

/** Whether it has times and ranges, as measurements do whose signal has a heading that is not known. */
export const isLogOfRanges = (input: Input): boolean =>
  startsAs<MeasurementKey | 'time'>(input, {
    columns: MEASUREMENTS.columns,
    example: MEASUREMENTS.example,
    lacks: (has) => (has('time') && has('range') ? undefined : 'time and range_m'),
  });
