import type { Receiver } from 'ductwave/propagation';
import * as z from 'zod';
import type { Place } from '../document/read.js';
import { limits } from '../limits.js';
import { heightM, receiverRangeM } from './quantities.js';

const run = z
  .strictObject({
    fromM: receiverRangeM,
    toM: receiverRangeM,
    stepM: z.number().positive().describe('Metres from one range to the next.'),
  })
  .refine(({ fromM, toM }) => fromM <= toM, { error: 'must have its fromM at or under its toM.' })
  .describe('A run of evenly spaced ranges.');

const mast = z.strictObject({
  rangeM: z.union([receiverRangeM, run]).describe('Distance from the source in metres, or a run of them.'),
  heightsM: z.array(heightM).min(1).describe('Heights above the local ground in metres.'),
});

export const receiversSchema = z
  .array(mast)
  .min(1)
  .describe('Masts, each with receivers at one or more heights.');

type Ranges = z.infer<typeof mast>['rangeM'];

// The margin and the rounding keep a step such as 0.1 from losing the last range, or from missing it by a hair.
const countOf = (ranges: Ranges): number =>
  typeof ranges === 'number' ? 1 : Math.floor((ranges.toM - ranges.fromM) / ranges.stepM + 1e-9) + 1;

const rangesOf = (ranges: Ranges): number[] =>
  typeof ranges === 'number'
    ? [ranges]
    : Array.from({ length: countOf(ranges) }, (_, i) =>
        Number((ranges.fromM + i * ranges.stepM).toPrecision(12)),
      );

export function resolveReceivers(masts: z.infer<typeof receiversSchema>, place: Place): Receiver[] {
  const count = masts.reduce((sum, { rangeM, heightsM }) => sum + countOf(rangeM) * heightsM.length, 0);
  if (count > limits.receivers)
    place.refuseSize(
      `number ${count}, more than the limit of ${limits.receivers}. List fewer, or take a longer stepM.`,
    );
  return masts.flatMap(({ rangeM: ranges, heightsM }) =>
    rangesOf(ranges).flatMap((rangeM) => heightsM.map((heightM) => ({ rangeM, heightM }))),
  );
}
