// Refractivity by ITU-R P.453.
import type { Weather } from './types.js';

const ZERO_CELSIUS_K = 273.15;
/** 10⁶ over the Earth's radius in metres. */
const CURVATURE_GRADIENT = 0.157;

function saturationPressureHPa(temperatureC: number, pressureHPa: number): number {
  const enhancement = 1 + 1e-4 * (7.2 + pressureHPa * (0.032 + 5.9e-6 * temperatureC ** 2));
  const exponent = ((18.678 - temperatureC / 234.5) * temperatureC) / (temperatureC + 257.14);
  return 6.1121 * enhancement * Math.exp(exponent);
}

function vapourPressureHPa(weather: Weather): number {
  if ('vapourPressureHPa' in weather) return weather.vapourPressureHPa;
  if ('dewPointC' in weather) return saturationPressureHPa(weather.dewPointC, weather.pressureHPa);
  const saturated = saturationPressureHPa(weather.temperatureC, weather.pressureHPa);
  return (saturated * weather.relativeHumidityPercent) / 100;
}

/** Refractivity N of moist air. */
export function refractivity(weather: Weather): number {
  const kelvin = weather.temperatureC + ZERO_CELSIUS_K;
  const vapour = vapourPressureHPa(weather);
  const dry = weather.pressureHPa - vapour;
  return (77.6 * dry) / kelvin + (72 * vapour) / kelvin + (3.75e5 * vapour) / kelvin ** 2;
}

/** Modified refractivity M from N: it adds the Earth's curvature. */
export const modifiedRefractivity = (n: number, heightM: number): number => n + CURVATURE_GRADIENT * heightM;
