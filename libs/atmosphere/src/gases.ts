// Absorption by oxygen and water vapour, line by line, as in ITU-R P.676.
import { real } from 'ductwave/algebra';
import { OXYGEN_LINES, VAPOUR_LINES } from './gas-lines.js';
import type { Weather } from './types.js';
import { HYDROSTATIC_K_PER_M, vapourPressureHPa, ZERO_CELSIUS_K } from './weather.js';

const LAPSE_K_PER_M = 0.0065;
const TROPOPAUSE_M = 11_000;
const VAPOUR_SCALE_HEIGHT_M = 2000;

/** The same air with this much water vapour in it. */
export const withVapourDensity = ({ pressureHPa, temperatureC }: Weather, gramsPerM3: number): Weather => ({
  pressureHPa,
  temperatureC,
  vapourPressureHPa: (gramsPerM3 * (temperatureC + ZERO_CELSIUS_K)) / 216.7,
});

/** At sea level in the reference atmosphere of ITU-R P.835. */
export const STANDARD_WEATHER: Weather = withVapourDensity(
  { pressureHPa: 1013.25, temperatureC: 15, vapourPressureHPa: 0 },
  7.5,
);

/** The surface's weather carried upward as the reference atmosphere is. */
export function weatherAloft(surface: Weather, heightM: number): Weather {
  const surfaceK = surface.temperatureC + ZERO_CELSIUS_K;
  const kelvin = surfaceK - LAPSE_K_PER_M * Math.min(heightM, TROPOPAUSE_M);
  const cooling = kelvin / surfaceK;
  const thinning = Math.exp((-HYDROSTATIC_K_PER_M * Math.max(0, heightM - TROPOPAUSE_M)) / kelvin);
  return {
    pressureHPa: surface.pressureHPa * cooling ** (HYDROSTATIC_K_PER_M / LAPSE_K_PER_M) * thinning,
    temperatureC: kelvin - ZERO_CELSIUS_K,
    vapourPressureHPa:
      vapourPressureHPa(real, surface) * cooling * Math.exp(-heightM / VAPOUR_SCALE_HEIGHT_M),
  };
}

function lineShape(frequencyGHz: number, centreGHz: number, widthGHz: number, overlap: number): number {
  const wing = (offsetGHz: number): number =>
    (widthGHz - overlap * offsetGHz) / (offsetGHz * offsetGHz + widthGHz * widthGHz);
  return (frequencyGHz / centreGHz) * (wing(centreGHz - frequencyGHz) + wing(centreGHz + frequencyGHz));
}

/** The specific attenuation of clear air. */
export function gasAbsorptionDbPerKm(frequencyHz: number, weather: Weather = STANDARD_WEATHER): number {
  const frequencyGHz = frequencyHz / 1e9;
  const vapourHPa = vapourPressureHPa(real, weather);
  const dryHPa = Math.max(0, weather.pressureHPa - vapourHPa);
  const theta = 300 / (weather.temperatureC + ZERO_CELSIUS_K);
  const [logTheta, crowding] = [Math.log(theta), theta ** 0.8];
  const collisionsHPa = weather.pressureHPa * crowding;

  const oxygen = OXYGEN_LINES.reduce((total, [centreGHz, a1, a2, a3, a5, a6]) => {
    const pressedGHz = 1e-4 * a3 * (dryHPa * crowding + 1.1 * vapourHPa * theta);
    const widthGHz = Math.sqrt(pressedGHz * pressedGHz + 2.25e-6);
    const shape = lineShape(frequencyGHz, centreGHz, widthGHz, 1e-4 * (a5 + a6 * theta) * collisionsHPa);
    return total + a1 * Math.exp(a2 * (1 - theta)) * shape;
  }, 0);
  const vapour = VAPOUR_LINES.reduce((total, [centreGHz, b1, b2, b3, b4, b5, b6]) => {
    const pressedGHz =
      1e-4 * b3 * (dryHPa * Math.exp(b4 * logTheta) + b5 * vapourHPa * Math.exp(b6 * logTheta));
    const dopplerGHz2 = (2.1316e-12 * centreGHz * centreGHz) / theta;
    const widthGHz = 0.535 * pressedGHz + Math.sqrt(0.217 * pressedGHz * pressedGHz + dopplerGHz2);
    return total + b1 * Math.exp(b2 * (1 - theta)) * lineShape(frequencyGHz, centreGHz, widthGHz, 0);
  }, 0);
  const debyeGHz = 5.6e-4 * collisionsHPa;
  const debye = (6.14e-5 * debyeGHz) / (debyeGHz ** 2 + frequencyGHz ** 2);
  const nitrogen = (1.4e-12 * dryHPa * theta ** 1.5) / (1 + 1.9e-5 * frequencyGHz ** 1.5);

  const dry = dryHPa * theta ** 2 * (1e-7 * theta * oxygen + frequencyGHz * (debye + nitrogen));
  return 0.182 * frequencyGHz * (dry + 0.1 * vapourHPa * theta ** 3.5 * vapour);
}
