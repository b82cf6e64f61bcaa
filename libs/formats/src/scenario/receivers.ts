import type { Receiver } from 'ductwave/propagation';
import * as z from 'zod';
import type { Place } from '../document/read.js';
import { limits } from '../limits.js';
import { heightM, receiverRangeM } from './quantities.js';

const mast = z.strictObject({
  rangeM: receiverRangeM,
  heightsM: z.array(heightM).min(1).describe('Heights above the local ground in metres.'),
});

export const receiversSchema = z
  .array(mast)
  .min(1)
  .describe('Masts, each with receivers at one or more heights.');

export function resolveReceivers(masts: z.infer<typeof receiversSchema>, place: Place): Receiver[] {
  const receivers = masts.flatMap(({ rangeM, heightsM }) => heightsM.map((heightM) => ({ rangeM, heightM })));
  return receivers.length <= limits.receivers
    ? receivers
    : place.refuseSize(`number ${receivers.length}, more than the limit of ${limits.receivers}.`);
}
