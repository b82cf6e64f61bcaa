// A receiver's floor that nobody stated, found from the readings that pile up on it.
import { signOf } from '#internal/inversion';
import type { Level, Reading } from 'ductwave/inversion';
import type { TimeStep } from '../types.js';

/** Whole decibels repeat too, but then the next values are about as common as the weakest, or more so. */
const PILE = { least: 5, neighbours: 3, timesAsMany: 4 };

export interface Floor extends Level {
  readonly count: number;
}

/** Not for clutter, whose noise floor is fitted, nor for a table that marks its own bounds. */
export function piledFloor(readings: readonly Reading[]): Floor | undefined {
  const levels = readings.flatMap(({ level }) => level ?? []);
  const kind = levels[0]?.kind;
  if (!kind || kind === 'clutter' || levels.some(({ isBound }) => isBound)) return undefined;
  const counts = new Map<number, number>();
  for (const { db } of levels) counts.set(db, (counts.get(db) ?? 0) + 1);
  const [[db, count], ...next] = [...counts]
    .sort(([a], [b]) => signOf(kind) * (a - b))
    .slice(0, 1 + PILE.neighbours);
  const isPile =
    count >= PILE.least &&
    next.length === PILE.neighbours &&
    next.every(([, beside]) => count >= PILE.timesAsMany * beside);
  return isPile ? { kind, db, count } : undefined;
}

export const boundedAt = (floor: Floor, step: TimeStep): TimeStep => ({
  ...step,
  readings: step.readings.map((reading) => {
    const { phaseRad: _noise, level, ...rest } = reading;
    return level?.db === floor.db ? { ...rest, level: { ...level, isBound: true } } : reading;
  }),
});

export const floorWarning = ({ kind, db, count }: Floor): string =>
  kind === 'power'
    ? `${count} readings are ${db} dBm and none is weaker, so that is taken for the receiver's floor, and they for bounds. ` +
      'State the floor as floorDbm in the scenario.'
    : `${count} losses are ${db} dB and none is greater, so they are taken for bounds at the receiver's floor. ` +
      `Write them as ">${db}", or give powers and floorDbm.`;
