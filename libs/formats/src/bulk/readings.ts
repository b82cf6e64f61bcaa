/** From readings of a buoy or a ship to a profile for each. */
import { bulkProfile, type BulkWeather, type Profile } from 'ductwave/atmosphere';
import { limits } from '../limits.js';
import { counted, refuseSize } from '../text/refusal.js';
import { isDateLabel } from '../table/notation.js';
import type { Air, ProfileOptions, Timed, TimedProfile } from '../types.js';

export const STANDARD_PRESSURE_HPA = 1013.25;
/** A sounding further in time than this may well be of other weather. */
const STALE_SOUNDING_S = 12 * 3600;

export interface BulkReading {
  readonly weather: BulkWeather;
  /** Significant, where it was measured. */
  readonly waveHeightM?: number;
}

export const UNRELIABLE =
  'is stable (warmer than the sea, with little wind to stir it). The theory fails there, and the duct may be far higher or lower than it says';

export function airOf({ weather, waveHeightM }: BulkReading, sounding?: Profile): Air {
  const { profile, windMPerS, ...bulk } = bulkProfile(weather, sounding);
  return {
    profile,
    bulk,
    surfaceWeather: weather,
    waves: waveHeightM === undefined ? { windMPerS } : { waveHeightM },
  };
}

export function checkCount(count: number, line: number): void {
  if (count > limits.bulkReadings)
    refuseSize(`there are more than the limit of ${limits.bulkReadings} readings. Split the file.`, line);
}

/** Of items in order of time, for times that ascend. */
export function nearestAmong<A extends Pick<Timed, 'time'>>(
  items: readonly A[],
): (time: number) => A | undefined {
  let at = 0;
  return (time) => {
    while (at + 1 < items.length && items[at + 1].time - time < time - items[at].time) at++;
    return items[at];
  };
}

/** The readings must be in order of time. Each lies under the sounding that is nearest to it in time. */
export function bulkProfiles(
  readings: readonly (Timed & BulkReading)[],
  { under = [] }: ProfileOptions,
): { profiles: TimedProfile[]; warnings: string[] } {
  const nearest = nearestAmong(under.toSorted((a, b) => a.time - b.time));
  let stale = 0;
  const profiles = readings.map(({ time, label, ...reading }) => {
    const sounding = nearest(time);
    const isDated = isDateLabel(label) && sounding !== undefined && isDateLabel(sounding.label);
    if (
      isDated
        ? Math.abs(sounding.time - time) > STALE_SOUNDING_S
        : under.length > 1 && typeof label !== typeof sounding?.label
    )
      stale++;
    return { time, label, ...airOf(reading, sounding?.profile) };
  });
  const unreliable = profiles.filter(({ bulk }) => !bulk?.isReliable);
  return {
    profiles,
    warnings: [
      ...(unreliable.length > 0
        ? [
            `the air of ${unreliable.length} of the ${counted(profiles.length, 'reading')}, the first at time ${unreliable[0].label}, ${UNRELIABLE}.`,
          ]
        : []),
      ...(stale > 0
        ? [
            `no sounding is dated within ${STALE_SOUNDING_S / 3600} hours of ${counted(stale, 'reading')}. The nearest is used.`,
          ]
        : []),
    ],
  };
}
