import { modifiedRefractivity, refractivity, type Humidity, type Weather } from 'ductwave/atmosphere';
import { RANGES } from '../ranges.js';
import { isoDate } from '../table/dates.js';
import { counted, refuse } from '../text/refusal.js';
import type { ProfileFile, TimedProfile } from '../types.js';

/** What a sounding reports of one level. Any of it may be missing. */
export interface Level {
  readonly pressureHPa?: number;
  /** Above sea level. */
  readonly altitudeM?: number;
  readonly n?: number;
  readonly weather?: Weather;
}

export interface Ascent {
  /** Where it starts in its file. */
  readonly line: number;
  readonly station?: string;
  /** Since 1970. */
  readonly seconds?: number;
  readonly levels: Level[];
  isCutShort?: boolean;
}

interface Readings {
  readonly pressureHPa?: number;
  readonly temperatureC?: number;
  readonly dewPointC?: number;
  readonly relativeHumidityPercent?: number;
}

type UsableLevel = Level & { readonly altitudeM: number; readonly n: number };

const WARNINGS_SHOWN = 5;

const isWithin = (value: number | undefined, [min, max]: readonly [number, number]): value is number =>
  value !== undefined && value >= min && value <= max;

function humidityOf({ dewPointC, relativeHumidityPercent }: Readings): Humidity | undefined {
  if (isWithin(dewPointC, RANGES.temperatureC)) return { dewPointC };
  return isWithin(relativeHumidityPercent, RANGES.relativeHumidityPercent)
    ? { relativeHumidityPercent }
    : undefined;
}

export const levelIn = (weather: Weather | undefined): Pick<Level, 'n' | 'weather'> => ({
  n: weather && refractivity(weather),
  weather,
});

/** Empty where a reading is missing or impossible. */
export function airOfLevel(readings: Readings): Pick<Level, 'n' | 'weather'> {
  const { pressureHPa, temperatureC } = readings;
  const humidity = humidityOf(readings);
  return humidity && isWithin(pressureHPa, RANGES.pressureHPa) && isWithin(temperatureC, RANGES.temperatureC)
    ? levelIn({ pressureHPa, temperatureC, ...humidity })
    : {};
}

/** Archives often give significant levels by pressure alone. Height is nearly linear in its logarithm. */
function withAltitudes(levels: readonly Level[]): Level[] {
  const filled = [...levels];
  let below: { index: number; altitudeM: number; pressureHPa: number } | undefined;
  for (const [index, { altitudeM, pressureHPa }] of levels.entries()) {
    if (altitudeM === undefined || !pressureHPa) continue;
    for (let i = (below?.index ?? index) + 1; below && i < index; i++) {
      const fraction =
        Math.log(below.pressureHPa / (levels[i].pressureHPa ?? NaN)) /
        Math.log(below.pressureHPa / pressureHPa);
      if (fraction > 0 && fraction < 1)
        filled[i] = { ...levels[i], altitudeM: below.altitudeM + fraction * (altitudeM - below.altitudeM) };
    }
    // Heights under the ground are extrapolations, and must not move the lowest usable level.
    if (below || levels[index].n !== undefined) below = { index, altitudeM, pressureHPa };
  }
  return filled;
}

/** The levels that have a height and a refractivity, each above the one before. */
function usableLevels(levels: readonly Level[]): UsableLevel[] {
  const pressures = levels.flatMap(({ pressureHPa }) => pressureHPa ?? []);
  const isDescent = pressures[0] < pressures[pressures.length - 1];
  const usable: UsableLevel[] = [];
  for (const { altitudeM, n, weather } of withAltitudes(isDescent ? levels.toReversed() : levels))
    if (
      isWithin(altitudeM, RANGES.altitudeM) &&
      n !== undefined &&
      altitudeM > (usable.at(-1)?.altitudeM ?? -Infinity)
    )
      usable.push({ altitudeM, n, weather });
  return usable;
}

const titleOf = ({ station, seconds }: Ascent): string =>
  [station, seconds === undefined ? undefined : isoDate(seconds)].filter(Boolean).join(' ');

function profileOf(
  levels: readonly UsableLevel[],
): Pick<TimedProfile, 'profile' | 'elevationM' | 'surfaceWeather'> {
  const elevationM = levels[0].altitudeM;
  const heightsM = levels.map(({ altitudeM }) => Number((altitudeM - elevationM).toFixed(9)));
  return {
    elevationM,
    ...(levels[0].weather && { surfaceWeather: levels[0].weather }),
    profile: { heightsM, m: levels.map(({ n }, i) => modifiedRefractivity(n, heightsM[i])) },
  };
}

/** Soundings keep their order. They are numbered from 1 unless each has a time of its own. */
export function toProfiles(format: ProfileFile['format'], ascents: Iterable<Ascent>): ProfileFile {
  const read: (Omit<TimedProfile, 'time' | 'label'> & { seconds?: number })[] = [];
  const warnings: string[] = [];
  for (const ascent of ascents) {
    const levels = usableLevels(ascent.levels);
    const [title, name] = [titleOf(ascent), `the sounding on line ${ascent.line}`];
    if (levels.length < 2)
      warnings.push(`left out ${name}, which has ${counted(levels.length, 'usable level')}.`);
    else {
      if (ascent.isCutShort) warnings.push(`${name} is cut short.`);
      read.push({ seconds: ascent.seconds, ...(title && { title }), ...profileOf(levels) });
    }
  }
  if (read.length === 0)
    refuse('no sounding has two levels with height, pressure, temperature and humidity.');
  const areTimesDistinct = new Set(read.flatMap(({ seconds }) => seconds ?? [])).size === read.length;
  const profiles = read.map(({ seconds, ...sounding }, index) =>
    areTimesDistinct && seconds !== undefined
      ? { time: seconds, label: isoDate(seconds), ...sounding }
      : { time: index + 1, label: index + 1, ...sounding },
  );
  const unshown = warnings.splice(WARNINGS_SHOWN).length;
  if (unshown > 0) warnings.push(`left out or cut short: ${counted(unshown, 'more sounding')}.`);
  return { format, profiles, warnings };
}
