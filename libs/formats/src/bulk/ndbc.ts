// The standard meteorological files of NOAA's National Data Buoy Center, real-time and historical.
import { DateTime } from 'luxon';
import { gapWarnings } from '../profiles/table.js';
import { BULK_RANGES } from '../ranges.js';
import { isoDate } from '../table/dates.js';
import { isPlainNumber } from '../table/numbers.js';
import { linesOf, type Line } from '../text/lines.js';
import { counted, quoted, refuse } from '../text/refusal.js';
import type { ProfileFile, ProfileOptions } from '../types.js';
import { bulkProfiles, checkCount, nearestAmong, STANDARD_PRESSURE_HPA } from './readings.js';

const HEADER = /^[^\S\n\r]*(?:#[^\S\n\r]*)?YY(?:YY)?\s+MM\s+DD\s+hh\b/;
/** The files do not hold them. These are the sensors' heights on the most common buoy, the 3 m discus. */
const USUAL = { windHeightM: 4.1, airHeightM: 3.7 };
/** Waves are measured less often than the weather. */
const LASTING_WAVES_S = 3600;

/** The units that the files use, and the nines that mark a gap in the historical ones. */
const COLUMNS = {
  WSPD: { unit: 'm/s', gap: 99, range: BULK_RANGES.windMPerS },
  ATMP: { unit: 'degC', gap: 999, range: BULK_RANGES.temperatureC },
  WTMP: { unit: 'degC', gap: 999, range: BULK_RANGES.seaTemperatureC },
  DEWP: { unit: 'degC', gap: 999, range: BULK_RANGES.dewPointC },
  PRES: { unit: 'hPa', gap: 9999, range: BULK_RANGES.pressureHPa },
  WVHT: { unit: 'm', gap: 99, range: BULK_RANGES.waveHeightM },
};
type Name = keyof typeof COLUMNS;
const NAMES = Object.keys(COLUMNS) as Name[];
const NEEDED: readonly Name[] = ['WSPD', 'ATMP', 'WTMP', 'DEWP'];

type Observation = Partial<Record<Name, number>> & { readonly time: number; readonly line: number };

export const isNdbc = (opening: string): boolean => new RegExp(HEADER, 'm').test(opening);

const cellsOf = (text: string): string[] => text.trim().replace(/^#\s*/, '').split(/\s+/);

function headingsOf({ text, number }: Line): string[] {
  const headings = cellsOf(text).map((heading) => (/^BARO?$/.test(heading) ? 'PRES' : heading));
  const absent = NEEDED.filter((name) => !headings.includes(name));
  if (absent.length > 0)
    refuse(`the header lacks ${absent.join(', ')}. Take the station's standard meteorological file.`, number);
  return headings;
}

function checkUnits(headings: readonly string[], { text, number }: Line): void {
  const units = cellsOf(text);
  for (const name of NAMES) {
    const unit = units[headings.indexOf(name)];
    if (unit !== undefined && unit !== COLUMNS[name].unit)
      refuse(
        `${name} is in ${quoted(unit)}, not ${COLUMNS[name].unit}. Take the file as NDBC publishes it.`,
        number,
      );
  }
}

function secondsOf(cells: readonly string[], hasMinutes: boolean, line: number): number {
  const fields = cells.slice(0, hasMinutes ? 5 : 4);
  const [year, month, day, hour, minute = 0] = fields.map((cell) =>
    /^\d{1,4}$/.test(cell) ? Number(cell) : -1,
  );
  // Two digits were used up to 1998.
  const date = DateTime.utc(year < 100 ? 1900 + year : year, month, day, hour, minute);
  return year >= 0 && date.isValid
    ? date.toSeconds()
    : refuse(`${quoted(fields.join(' '))} is not a date and a time.`, line);
}

function observationOf(headings: readonly string[], { text, number }: Line): Observation {
  const cells = cellsOf(text);
  // Some years' rows leave off the tide at their end.
  if (cells.length > headings.length || cells.length < headings.length - Number(headings.at(-1) === 'TIDE'))
    refuse(
      `the row has ${counted(cells.length, 'cell')} and the header ${headings.length}. Remove it if it was cut short.`,
      number,
    );
  const observation: Observation = { time: secondsOf(cells, headings[4] === 'mm', number), line: number };
  for (const name of NAMES) {
    const [cell = 'MM', { gap, range, unit }] = [cells[headings.indexOf(name)], COLUMNS[name]];
    if (cell === 'MM' || Number(cell) === gap) continue;
    if (!isPlainNumber(cell) || Number(cell) < range[0] || Number(cell) > range[1])
      refuse(
        `${quoted(cell)} under ${name} is not from ${range[0]} to ${range[1]} ${unit}. Write MM if it is missing.`,
        number,
      );
    observation[name] = Number(cell);
  }
  return observation;
}

/** In order of time. Files joined end to end may overlap: of two rows at one time the fuller is kept. */
function observationsOf(file: string): Observation[] {
  const observations = new Map<number, Observation>();
  let headings: string[] | undefined;
  for (const line of linesOf(file)) {
    if (HEADER.test(line.text)) headings = headingsOf(line);
    else if (headings && /^\s*#\s*yr\b/.test(line.text)) checkUnits(headings, line);
    else if (headings && !/^\s*(?:#|$)/.test(line.text)) {
      const observation = observationOf(headings, line);
      if (Object.keys(observation).length > Object.keys(observations.get(observation.time) ?? {}).length)
        observations.set(observation.time, observation);
      checkCount(observations.size, line.number);
    }
  }
  return [...observations.values()].sort((a, b) => a.time - b.time);
}

export function assumedHeights({ windHeightM, airHeightM }: ProfileOptions): string[] {
  const assumed = [
    ...(windHeightM === undefined ? [`the wind at ${USUAL.windHeightM} m`] : []),
    ...(airHeightM === undefined ? [`the air's temperature at ${USUAL.airHeightM} m`] : []),
  ];
  return assumed.length > 0
    ? [
        `the file does not give its sensors' heights, so it is taken to measure ${assumed.join(' and ')}. ` +
          "Give those on the station's web page as --wind-height and --air-height, or in a scenario as windHeightM and airHeightM.",
      ]
    : [];
}

export function ndbcProfiles(file: string, options: ProfileOptions): ProfileFile {
  const { windHeightM = USUAL.windHeightM, airHeightM = USUAL.airHeightM } = options;
  const observations = observationsOf(file);
  const nearestWaves = nearestAmong(observations.filter(({ WVHT }) => WVHT !== undefined));
  const gaps: number[] = [];
  const readings = observations.flatMap(
    ({ time, line, WSPD, ATMP, WTMP, DEWP, PRES = STANDARD_PRESSURE_HPA }) => {
      if (WSPD === undefined || ATMP === undefined || WTMP === undefined || DEWP === undefined) {
        gaps.push(line);
        return [];
      }
      const waves = nearestWaves(time);
      const weather = {
        windMPerS: WSPD,
        windHeightM,
        temperatureC: ATMP,
        // A wet hygrometer reads a little over saturation.
        dewPointC: Math.min(DEWP, ATMP),
        heightM: airHeightM,
        pressureHPa: PRES,
        seaTemperatureC: WTMP,
      };
      const waveHeightM = waves && Math.abs(waves.time - time) <= LASTING_WAVES_S ? waves.WVHT : undefined;
      return [{ time, label: isoDate(time), weather, waveHeightM }];
    },
  );
  if (readings.length === 0) {
    const absent = NEEDED.filter((name) =>
      observations.every((observation) => observation[name] === undefined),
    );
    refuse(
      `no row has all of ${NEEDED.join(', ')}${absent.length > 0 ? `, and none has ${absent.join(' or ')}` : ''}. Take another station or time.`,
    );
  }
  const { profiles, warnings } = bulkProfiles(readings, options);
  return {
    format: 'ndbc',
    profiles,
    warnings: [...assumedHeights(options), ...gapWarnings(gaps.sort((a, b) => a - b)), ...warnings],
  };
}
