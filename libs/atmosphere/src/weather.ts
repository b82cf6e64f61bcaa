// Refractivity by ITU-R P.453.
import { type Operand, real, type Scalar } from 'ductwave/algebra';
import type { Weather } from './types.js';

export const ZERO_CELSIUS_K = 273.15;
/** 10⁶ over the Earth's radius in metres. */
export const CURVATURE_GRADIENT = 0.157;
/** Gravity over dry air's gas constant. */
export const HYDROSTATIC_K_PER_M = 0.034163;
/** By this share vapour is lighter than dry air. */
const VAPOUR_LIGHTNESS = 0.378;

export function saturationPressureHPa<A>(S: Scalar<A>, temperatureC: Operand<A>, pressureHPa: Operand<A>): A {
  const { add, sub, mul, div } = S;
  const perHPa = add(0.032, mul(5.9e-6, mul(temperatureC, temperatureC)));
  const enhancement = add(1, mul(1e-4, add(7.2, mul(pressureHPa, perHPa))));
  const exponent = div(mul(sub(18.678, div(temperatureC, 234.5)), temperatureC), add(temperatureC, 257.14));
  return mul(mul(6.1121, enhancement), S.exp(exponent));
}

export function vapourPressureHPa<A>(S: Scalar<A>, weather: Weather<Operand<A>>): A {
  if ('vapourPressureHPa' in weather) return S.of(weather.vapourPressureHPa);
  if ('dewPointC' in weather) return saturationPressureHPa(S, weather.dewPointC, weather.pressureHPa);
  const saturated = saturationPressureHPa(S, weather.temperatureC, weather.pressureHPa);
  return S.div(S.mul(saturated, weather.relativeHumidityPercent), 100);
}

export function refractivityOver<A>(S: Scalar<A>, weather: Weather<Operand<A>>): A {
  const { add, mul, div } = S;
  const kelvin = add(weather.temperatureC, ZERO_CELSIUS_K);
  const vapour = vapourPressureHPa(S, weather);
  const dry = S.sub(weather.pressureHPa, vapour);
  return add(
    add(div(mul(77.6, dry), kelvin), div(mul(72, vapour), kelvin)),
    div(mul(3.75e5, vapour), mul(kelvin, kelvin)),
  );
}

/** Refractivity N of moist air. */
export const refractivity = (weather: Weather): number => refractivityOver(real, weather);

/** Modified refractivity M from N: it adds the Earth's curvature. */
export const modifiedRefractivity = (n: number, heightM: number): number => n + CURVATURE_GRADIENT * heightM;

/** The height over which the pressure of such air would fall by a factor of e. */
export const scaleHeightM = (weather: Weather): number =>
  (weather.temperatureC + ZERO_CELSIUS_K) /
  (HYDROSTATIC_K_PER_M *
    (1 - VAPOUR_LIGHTNESS * Math.min(1, vapourPressureHPa(real, weather) / weather.pressureHPa)));
