import type { WeatherReading } from 'ductwave/inversion';
import { rowsOf } from '../table/reader.js';
import { groupByTime, missingTimeHint } from '../table/series.js';
import { decode } from '../text/decode.js';
import { attempt, located, refuse } from '../text/refusal.js';
import type { Input, Parsed, Timed } from '../types.js';
import { PROFILES } from './layout.js';
import { mOf } from './row.js';
import { gapWarnings } from './table.js';

export interface TimedWeather extends Timed {
  /** From the lowest sensor up. */
  readonly readings: readonly WeatherReading[];
}

export interface WeatherFile {
  /** In order of time. Each has at least one reading. */
  readonly times: readonly TimedWeather[];
  readonly warnings: readonly string[];
}

/** Reads a profile table as the log of a few sensors: any of them may miss a time, and one alone will do. */
export const readWeather = (input: Input): Parsed<WeatherFile> =>
  attempt(input.name, () => {
    const gaps: number[] = [];
    const groups = groupByTime(
      rowsOf(decode(input), PROFILES),
      (time) => ({ ...time, byHeight: new Map<number, number>() }),
      ({ byHeight }, row) => {
        const heightM = row.required('height');
        const m = mOf(row, heightM);
        if (heightM < 0)
          refuse(
            `the height ${heightM} m is under the ground. Count it as the scenario's heights are counted.`,
            row.line,
          );
        if (byHeight.has(heightM))
          refuse(
            `the height ${heightM} m comes twice at this time. Remove one row.${missingTimeHint(row)}`,
            row.line,
          );
        if (m === undefined) gaps.push(row.line);
        else byHeight.set(heightM, m);
      },
    );
    const times = groups
      .filter(({ byHeight }) => byHeight.size > 0)
      .map(({ time, label, byHeight }) => ({
        time,
        label,
        readings: [...byHeight].sort(([a], [b]) => a - b).map(([heightM, m]) => ({ heightM, m })),
      }));
    return { times, warnings: gapWarnings(gaps).map((warning) => located(input.name, warning)) };
  });
