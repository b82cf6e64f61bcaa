// What link.test.ts and link.slow.test.ts share.
import { expect } from 'vitest';
import { bulkProfile } from 'ductwave/atmosphere';
import { simulate } from 'ductwave/propagation';
import { jsonLines, useCommand } from './support/command.js';
import { range } from './support/fixtures.js';

export const source = { frequencyHz: 1e10, heightM: 6, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' };
export const link = {
  source,
  receivers: [{ rangeM: 40_000, heightsM: [5] }],
  profile: 'standard',
  ground: 'sea',
  budgetDbm: 70,
  thresholdDbm: -75,
};
export const reading = (i) => ({
  windMPerS: 7 + 4 * Math.sin(i),
  windHeightM: 10,
  temperatureC: 18.5 + Math.sin(1.7 * i),
  relativeHumidityPercent: 78 + 18 * Math.sin(2.3 * i),
  heightM: 4,
  pressureHPa: 1013,
  seaTemperatureC: 20,
});
export const totalAt = (i) => {
  const { windMPerS } = reading(i);
  const scene = {
    ...link,
    receivers: [{ rangeM: 40_000, heightM: 5 }],
    profile: bulkProfile(reading(i)).profile,
  };
  return simulate({ ...scene, ground: { material: 'sea', windMPerS }, surfaceWeather: reading(i) }).right
    .samples[0].totalLossDb;
};

export function useLinkSetup() {
  const ductwave = useCommand();
  const run = (...args) => {
    const { status, stdout, stderr } = ductwave.run(args);
    expect(status, stderr).toBe(0);
    return { stdout, stderr, lines: args.includes('--json') ? jsonLines(stdout) : [] };
  };
  const weather = (count) =>
    ductwave.write(
      'weather.csv',
      `time,wind_m_per_s,wind_height_m,temperature_c,relative_humidity_percent,height_m,pressure_hpa,sea_temperature_c\n${range(
        0,
        count,
      )
        .map((i) => [i, ...Object.values(reading(i))].join())
        .join('\n')}\n`,
    );
  return { ductwave, run, weather };
}
