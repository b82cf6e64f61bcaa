import * as E from 'fp-ts/lib/Either.js';
import { TableReader } from '../table/reader.js';
import { decode } from '../text/decode.js';
import { linesOf } from '../text/lines.js';
import { attempt } from '../text/refusal.js';
import type { Input } from '../types.js';
import { MEASUREMENTS } from './layout.js';

/** Whether a table has the columns of measurements, whatever its later rows hold and whichever scenario they suit. */
export function isMeasurementTable(input: Input): boolean {
  const found = attempt(input.name, () => {
    const reader = new TableReader(MEASUREMENTS);
    for (const line of linesOf(decode(input))) if (reader.push(line).length > 0) return true;
    return false;
  });
  return E.isRight(found) && found.right;
}
