/** What one receiver heard, in any unit. */
export interface Reading {
  /** Index into the scenario's receivers. */
  readonly receiver: number;
  /** The source's frequency by default. */
  readonly frequencyHz?: number;
  readonly amplitude: number;
  /** Absent where the receiver gives no phase. */
  readonly phaseRad?: number;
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
  /** From a tide gauge: the water's height over the level that the scenario's heights count from. */
  readonly waterLevelM?: number;
  /** From the first step that has this list, even an empty one, M is absolute. */
  readonly weather?: readonly WeatherReading[];
}

export const isAmplitudeOnly = ({ readings }: Measurements): boolean =>
  readings.length > 0 && readings.every(({ phaseRad }) => phaseRad === undefined);
