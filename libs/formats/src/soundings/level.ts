import { refractivity, type Humidity, type Weather } from 'ductwave/atmosphere';
import { isWithin, RANGES } from '../ranges.js';

/** What a sounding reports of one level. Any of it may be missing. */
export interface Level {
  readonly pressureHPa?: number;
  /** Above sea level. */
  readonly altitudeM?: number;
  readonly temperatureC?: number;
  readonly humidity?: Humidity;
  /** These two need all three readings, unless the file gives N itself. */
  readonly n?: number;
  readonly weather?: Weather;
}

export type LevelAir = Omit<Level, 'pressureHPa' | 'altitudeM'>;

interface Readings {
  readonly pressureHPa?: number;
  readonly temperatureC?: number;
  readonly dewPointC?: number;
  readonly relativeHumidityPercent?: number;
}

function humidityOf({ dewPointC, relativeHumidityPercent }: Readings): Humidity | undefined {
  if (isWithin(dewPointC, RANGES.temperatureC)) return { dewPointC };
  return isWithin(relativeHumidityPercent, RANGES.relativeHumidityPercent)
    ? { relativeHumidityPercent }
    : undefined;
}

export function airFrom({ pressureHPa, temperatureC, humidity }: Level): LevelAir {
  if (!isWithin(temperatureC, RANGES.temperatureC)) return {};
  if (!humidity || !isWithin(pressureHPa, RANGES.pressureHPa)) return { temperatureC, humidity };
  const weather = { pressureHPa, temperatureC, ...humidity };
  return { temperatureC, humidity, weather, n: refractivity(weather) };
}

/** An impossible reading counts as missing. */
export const airOfLevel = (readings: Readings): LevelAir =>
  airFrom({ ...readings, humidity: humidityOf(readings) });

export const isMeasured = ({ temperatureC, n }: Level): boolean => (temperatureC ?? n) !== undefined;
