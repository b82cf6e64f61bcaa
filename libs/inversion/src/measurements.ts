import type { BulkProfile } from 'ductwave/atmosphere';
import type { Receiver } from 'ductwave/propagation';

/** Received power in dBm, the marched field's loss, the total loss, or a radar's sea clutter. @useDeclaredType */
export type LevelKind = (typeof LEVEL_KINDS)[number];

export const LEVEL_KINDS = ['power', 'loss', 'total-loss', 'clutter'] as const;

/** A reading in decibels, with the spreading of the wave in it. */
export interface Level {
  readonly kind: LevelKind;
  readonly db: number;
  /** Whether the signal was too weak to measure, and is only known to be no stronger than this. */
  readonly isBound?: boolean;
}

/** What one receiver heard, in any unit. */
export interface Reading {
  /** Index into the scenario's receivers, or into the step's `positions`. */
  readonly receiver: number;
  /** The source's frequency by default. */
  readonly frequencyHz?: number;
  readonly amplitude: number;
  /** Absent where the receiver gives no phase. */
  readonly phaseRad?: number;
  /** Where the receiver gave decibels of power or loss. `levelReading` makes such a reading. */
  readonly level?: Level;
}

/** M as a weather sensor gives it. */
export interface WeatherReading {
  /** Above the level that the scenario's heights count from. */
  readonly heightM: number;
  readonly m: number;
}

/** The readings of one time step. A receiver that heard nothing is left out. */
export interface Measurements {
  /** In any unit; seconds since 1970 for dates. */
  readonly time: number;
  readonly readings: readonly Reading[];
  /** Where the readings were taken, if the scenario's receivers move. */
  readonly positions?: readonly Receiver[];
  /** The evaporation duct that a buoy's or a ship's weather gives. It is the prior of that family. */
  readonly bulk?: Pick<BulkProfile, 'ductHeightM' | 'stabilityPerM' | 'isReliable'>;
  /** From a tide gauge: the water's height over the level that the scenario's heights count from. */
  readonly waterLevelM?: number;
  /** From the first step that has this list, even an empty one, M is absolute. */
  readonly weather?: readonly WeatherReading[];
}

export const isAmplitudeOnly = ({ readings }: Measurements): boolean =>
  readings.length > 0 && readings.every(({ phaseRad }) => phaseRad === undefined);
