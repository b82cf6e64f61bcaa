import type { Humidity, Weather } from 'ductwave/atmosphere';
import { RANGES } from '../ranges.js';
import { TIME_COLUMNS, type Layout } from '../table/layout.js';
import type { Row } from '../table/row.js';
import { CELSIUS, HECTOPASCALS, M_UNITS, METRES, N_UNITS, PERCENT } from '../table/units.js';

export type ProfileKey =
  'height' | 'range' | 'm' | 'n' | 'pressure' | 'temperature' | 'dewPoint' | 'humidity' | 'vapour';
export type ProfileRow = Row<ProfileKey>;

export const PROFILES: Layout<ProfileKey> = {
  example: 'height_m,m',
  omissible: ['m', 'n'],
  columns: {
    ...TIME_COLUMNS,
    height: {
      names: ['height', 'geopotentialheight', 'hght', 'altitude', 'alt', 'высота', 'z', 'h'],
      units: METRES,
      example: 'height_m',
      range: RANGES.altitudeM,
    },
    range: { names: ['range'], units: METRES, example: 'range_m' },
    // The last spelling is the Cyrillic letter.
    m: {
      names: ['m', 'modifiedrefractivity', 'м'],
      units: M_UNITS,
      example: 'm',
      range: RANGES.refractivity,
    },
    n: { names: ['n', 'refractivity'], units: N_UNITS, example: 'n', range: RANGES.refractivity },
    pressure: {
      names: ['pressure', 'airpressure', 'pres', 'давление', 'p'],
      units: HECTOPASCALS,
      example: 'pressure_hpa',
      range: RANGES.pressureHPa,
    },
    temperature: {
      names: ['temperature', 'airtemperature', 'temp', 'температура', 't'],
      units: CELSIUS,
      example: 'temperature_c',
      range: RANGES.temperatureC,
    },
    dewPoint: {
      names: ['dewpoint', 'dewpointtemperature', 'dwpt', 'точкаросы', 'td'],
      units: CELSIUS,
      example: 'dew_point_c',
      range: RANGES.temperatureC,
    },
    humidity: {
      names: ['relativehumidity', 'humidity', 'relh', 'rh', 'влажность'],
      units: PERCENT,
      example: 'relative_humidity_percent',
      range: RANGES.relativeHumidityPercent,
    },
    vapour: {
      names: ['vapourpressure', 'vaporpressure'],
      units: HECTOPASCALS,
      example: 'vapour_pressure_hpa',
      range: RANGES.vapourPressureHPa,
    },
  },
  lacks: (has) => {
    if (!has('height')) return 'height_m';
    if (has('m') || has('n') || hasWeather(has)) return undefined;
    return 'm, or n, or pressure_hpa and temperature_c with dew_point_c or relative_humidity_percent';
  },
};

export const hasWeather = (has: (key: ProfileKey) => boolean): boolean =>
  has('pressure') && has('temperature') && (has('dewPoint') || has('humidity') || has('vapour'));

export function humidityOf(row: Pick<ProfileRow, 'value'>): Humidity | undefined {
  const dewPointC = row.value('dewPoint');
  if (dewPointC !== undefined) return { dewPointC };
  const relativeHumidityPercent = row.value('humidity');
  if (relativeHumidityPercent !== undefined) return { relativeHumidityPercent };
  const vapourPressureHPa = row.value('vapour');
  return vapourPressureHPa === undefined ? undefined : { vapourPressureHPa };
}

/** The row's weather readings, if it has them all. */
export function weatherIn(row: ProfileRow): Weather | undefined {
  const [pressureHPa, temperatureC, humidity] = [
    row.value('pressure'),
    row.value('temperature'),
    humidityOf(row),
  ];
  if (pressureHPa === undefined || temperatureC === undefined || !humidity) return undefined;
  return { pressureHPa, temperatureC, ...humidity };
}
