// What each kind of reading in decibels is, in terms of a path's loss.
import type { Sample } from 'ductwave/propagation';
import type { Level, LevelKind, Reading } from './measurements.js';

/** Sea clutter comes from about this height above the water. */
export const CLUTTER_HEIGHT_M = 1;

/** A stronger signal raises a power, and lowers a loss. */
export const signOf = (kind: LevelKind): number => (kind === 'power' || kind === 'clutter' ? 1 : -1);

/** Makes a `Reading` from a power, a loss or a clutter level in decibels. */
export const levelReading = (receiver: number, level: Level, frequencyHz?: number): Reading => ({
  receiver,
  ...(frequencyHz !== undefined && { frequencyHz }),
  amplitude: 10 ** ((signOf(level.kind) * level.db) / 20),
  level,
});

/** What a receiver would read with no noise. Clutter goes there and back, and its patch widens with range. */
export function levelDbOf(kind: LevelKind, sample: Sample, budgetDbm = 0): number {
  const { rangeM, lossDb, gasLossDb, totalLossDb } = sample;
  if (kind === 'clutter') return 10 * Math.log10(rangeM) - 2 * (lossDb + gasLossDb);
  if (kind === 'power') return budgetDbm - totalLossDb;
  return kind === 'loss' ? lossDb : totalLossDb;
}
