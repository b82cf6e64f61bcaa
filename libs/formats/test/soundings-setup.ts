// What soundings.test.ts and soundings.slow.test.ts share.
import { LEVELS, type Level } from './sounding-files.js';

export const ASCENT = LEVELS.slice(1) as number[][];
export const DRIER = ASCENT.map(([p, z, t, td], i) => [p, z + (i > 0 ? 7 : 0), t, td - 12]);

export const WEATHER = 'pressure_hpa,altitude_m,temperature_c,dew_point_c';
export const table = (levels: Level[], header = WEATHER) =>
  [header, ...levels.map((level) => level.join())].join('\n');
export const timed = (levels: Level[], timeOf = (i: number): number => 20 * i, header = WEATHER) =>
  table(
    levels.map((level, i) => [timeOf(i), ...level]),
    `time,${header}`,
  );
