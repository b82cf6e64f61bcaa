/** The values that a quantity can take, in a scenario and in a table alike. Beyond them a unit is likely wrong. */
export const RANGES = {
  frequencyHz: [1e7, 3e11],
  rangeM: [0, 2e6],
  receiverRangeM: [20, 2e6],
  heightM: [0, 1e5],
  /** Above sea level, or above any other datum. */
  altitudeM: [-1000, 1e5],
  elevationM: [-1000, 9000],
  terrainM: [-1e4, 1e4],
  refractivity: [-1e4, 1e5],
  pressureHPa: [0.01, 1200],
  temperatureC: [-150, 70],
  relativeHumidityPercent: [0, 110],
  vapourPressureHPa: [0, 320],
  angleDeg: [-180, 180],
  gainDb: [-400, 400],
  powerDbm: [-500, 100],
  lossDb: [20, 900],
  clutterDb: [-990, 400],
} as const satisfies Record<string, readonly [number, number]>;

/** The same for a reading over the sea, where far less is possible. */
export const BULK_RANGES = {
  heightM: [0.5, 100],
  windMPerS: [0, 75],
  temperatureC: [-45, 50],
  dewPointC: [-60, 40],
  relativeHumidityPercent: [2, 110],
  vapourPressureHPa: [0.01, 80],
  pressureHPa: [850, 1100],
  seaTemperatureC: [-3, 42],
  waveHeightM: [0, 30],
} as const satisfies Record<string, readonly [number, number]>;

/** A wet hygrometer may put the dew point this far above the air's temperature. */
export const DEW_POINT_SLACK_K = 2;

export const isWithin = (value: number | undefined, [min, max]: readonly [number, number]): value is number =>
  value !== undefined && value >= min && value <= max;
