import type { Humidity } from 'ductwave/atmosphere';
import * as z from 'zod';
import { type BulkReading, STANDARD_PRESSURE_HPA } from '../bulk/readings.js';
import type { Place } from '../document/read.js';
import { BULK_RANGES, DEW_POINT_SLACK_K, RANGES } from '../ranges.js';
import { pressureHPa, quantity, temperatureC, temperatureWithin } from './quantities.js';

export const sensorHeightM = (what: string): z.ZodNumber =>
  quantity(BULK_RANGES.heightM, `Height above the sea at which ${what} is measured, in metres.`);
export const windMPerS = quantity(BULK_RANGES.windMPerS, 'Wind speed in m/s.');
export const waveHeightM = quantity(BULK_RANGES.waveHeightM, "The waves' significant height in metres.");

export const bulkFields = {
  windMPerS,
  windHeightM: sensorHeightM('the wind'),
  temperatureC: temperatureWithin(BULK_RANGES.temperatureC, "The air's temperature in °C."),
  dewPointC: temperatureWithin(BULK_RANGES.dewPointC, 'Dew point in °C.').optional(),
  relativeHumidityPercent: quantity(
    BULK_RANGES.relativeHumidityPercent,
    'Relative humidity in %.',
    (value) =>
      value > 0 && value <= 1 ? `If you mean a fraction, write ${Math.round(100 * value)}.` : undefined,
  ).optional(),
  vapourPressureHPa: quantity(BULK_RANGES.vapourPressureHPa, 'Water vapour pressure in hPa.').optional(),
  heightM: sensorHeightM("the air's temperature and humidity"),
  pressureHPa: quantity(
    BULK_RANGES.pressureHPa,
    'Pressure at sea level in hPa; 1013.25 by default.',
  ).optional(),
  seaTemperatureC: temperatureWithin(BULK_RANGES.seaTemperatureC, "The temperature of the sea's skin in °C."),
  waveHeightM: waveHeightM.optional(),
};

export const surfaceWeatherSchema = z
  .strictObject({
    pressureHPa,
    temperatureC,
    dewPointC: temperatureC.optional(),
    relativeHumidityPercent: quantity(RANGES.relativeHumidityPercent, 'Relative humidity in %.').optional(),
    vapourPressureHPa: quantity(RANGES.vapourPressureHPa, 'Water vapour pressure in hPa.').optional(),
  })
  .describe("For the absorption by gases. By default the profile's, or else a standard atmosphere.");

const HUMIDITIES = ['dewPointC', 'relativeHumidityPercent', 'vapourPressureHPa'] as const;
type HumidityKey = (typeof HUMIDITIES)[number];

/** The one measure of humidity that is given. */
export function humidityKeyOf(spec: Partial<Record<HumidityKey, unknown>>, place: Place): HumidityKey {
  const given = HUMIDITIES.filter((key) => spec[key] !== undefined);
  return given.length === 1
    ? given[0]
    : place.refuse('needs exactly one of dewPointC, relativeHumidityPercent and vapourPressureHPa.');
}

export function humidityOf(spec: Partial<Record<HumidityKey, number>>, place: Place): Humidity {
  const key = humidityKeyOf(spec, place);
  return { [key]: spec[key] } as Humidity;
}

export function resolveBulk(spec: z.infer<z.ZodObject<typeof bulkFields>>, place: Place): BulkReading {
  const {
    windMPerS,
    windHeightM,
    temperatureC,
    heightM,
    seaTemperatureC,
    pressureHPa = STANDARD_PRESSURE_HPA,
  } = spec;
  if ((spec.dewPointC ?? -Infinity) > temperatureC + DEW_POINT_SLACK_K)
    place.at('dewPointC').refuse('is above temperatureC. Are the two swapped?');
  return {
    weather: {
      windMPerS,
      windHeightM,
      temperatureC,
      heightM,
      seaTemperatureC,
      pressureHPa,
      ...humidityOf(spec, place),
    },
    waveHeightM: spec.waveHeightM,
  };
}
