import { expect, it } from 'vitest';
import { gasAbsorptionDbPerKm } from '../src/index.js';
import { STANDARD_WEATHER, weatherAloft } from '../src/internal.js';

it.each([
  [12, 0.00869826, 0.00953539],
  [20, 0.01188355, 0.0970473],
  [60, 14.6234748, 0.15484184],
  [90, 0.03886971, 0.34197339],
  [130, 0.04150908, 0.7518447],
])("absorbs at %d GHz as in the ITU's validation examples", (frequencyGHz, oxygen, vapour) => {
  // They take 1013.25 hPa as the dry air's pressure.
  const vapourPressureHPa = (7.5 * 288.15) / 216.7;
  const weather = { pressureHPa: 1013.25 + vapourPressureHPa, temperatureC: 15, vapourPressureHPa };
  expect(gasAbsorptionDbPerKm(1e9 * frequencyGHz, weather)).toBeCloseTo(oxygen + vapour, 7);
});

it.each([
  [5000, 540.2, -17.5],
  [15_000, 120.4, -56.5],
])('the standard air at %d m is that of the US Standard Atmosphere', (heightM, pressureHPa, temperatureC) => {
  const aloft = weatherAloft(STANDARD_WEATHER, heightM);
  expect(aloft.pressureHPa).toBeCloseTo(pressureHPa, 0);
  expect(aloft.temperatureC).toBeCloseTo(temperatureC, 6);
});
