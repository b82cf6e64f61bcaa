import type { Mesh } from 'ductwave/propagation';
import * as z from 'zod';
import type { Place } from '../document/read.js';
import { limits } from '../limits.js';
import { RANGES } from '../ranges.js';

const HIGHEST_PADE_ORDER = 12;

const pade = z
  .tuple([z.int().min(0).max(HIGHEST_PADE_ORDER), z.int().min(1).max(HIGHEST_PADE_ORDER)])
  .refine(([numerator, denominator]) => numerator <= denominator && numerator >= denominator - 1, {
    error: `must be [n − 1, n] or [n, n] with n from 1 to ${HIGHEST_PADE_ORDER}, such as [7, 8].`,
  });

export const meshSchema = z
  .strictObject({
    dxM: z.number().positive().describe('Range step in metres.'),
    dzM: z.number().positive().describe('Height step in metres.'),
    topM: z.number().positive().describe('Height of the domain in metres, with its absorber.'),
    pade: pade.describe("Degrees of the approximant's numerator and denominator, such as [7, 8]."),
  })
  .partial()
  .describe('What is given here is used exactly; the rest is chosen to meet the tolerance.');

/** `highestM` and `pathM` are the least that the mesh must span. */
export function checkMesh(
  { dxM, dzM, topM }: Partial<Mesh>,
  highestM: number,
  pathM: number,
  place: Place,
): void {
  const rows = Math.ceil((topM ?? highestM) / (dzM ?? Infinity));
  if (rows > limits.meshRows)
    place
      .at('dzM')
      .refuseSize(`makes ${rows} rows, more than the limit of ${limits.meshRows}. Raise it, or lower topM.`);
  const steps = Math.ceil(pathM / (dxM ?? Infinity));
  if (steps > limits.meshSteps)
    place.at('dxM').refuseSize(`makes ${steps} steps, more than the limit of ${limits.meshSteps}. Raise it.`);
  if (topM === undefined) return;
  if (topM > RANGES.heightM[1])
    place.at('topM').refuseSize(`is more than the limit of ${RANGES.heightM[1]} m.`);
  if (topM <= highestM)
    place.at('topM').refuse(`must lie above the source and every receiver, which reach ${highestM} m.`);
}
