/** Tables in which each row is one reading over the sea. */
import { PROFILES, type ProfileKey, type ProfileRow } from '../profiles/layout.js';
import { humidityOf } from '../profiles/row.js';
import { gapWarnings } from '../profiles/table.js';
import { BULK_RANGES, DEW_POINT_SLACK_K } from '../ranges.js';
import { type Column, headingMatcher, type Layout } from '../table/layout.js';
import { rowsOf } from '../table/reader.js';
import type { Row } from '../table/row.js';
import { groupByTime, missingTimeHint } from '../table/series.js';
import { CELSIUS, METRES, METRES_PER_SECOND } from '../table/units.js';
import { quoted, refuse } from '../text/refusal.js';
import type { ProfileFile, ProfileOptions, Timed } from '../types.js';
import { bulkProfiles, type BulkReading, checkCount } from './readings.js';

type Key = ProfileKey | 'wind' | 'windHeight' | 'seaTemperature' | 'waveHeight';

const narrowed = (key: ProfileKey, range: Column['range']): Column => ({
  ...(PROFILES.columns[key] as Column),
  range,
});

const BULK: Layout<Key> = {
  example:
    'time,wind_m_per_s,wind_height_m,temperature_c,relative_humidity_percent,height_m,pressure_hpa,sea_temperature_c',
  lacks: PROFILES.lacks,
  columns: {
    ...PROFILES.columns,
    height: narrowed('height', BULK_RANGES.heightM),
    pressure: narrowed('pressure', BULK_RANGES.pressureHPa),
    temperature: narrowed('temperature', BULK_RANGES.temperatureC),
    dewPoint: narrowed('dewPoint', BULK_RANGES.dewPointC),
    humidity: narrowed('humidity', BULK_RANGES.relativeHumidityPercent),
    vapour: narrowed('vapour', BULK_RANGES.vapourPressureHPa),
    wind: {
      names: ['wind', 'windspeed', 'wspd'],
      units: METRES_PER_SECOND,
      example: 'wind_m_per_s',
      range: BULK_RANGES.windMPerS,
    },
    windHeight: {
      names: ['windheight'],
      units: METRES,
      example: 'wind_height_m',
      range: BULK_RANGES.heightM,
    },
    seaTemperature: {
      names: ['seatemperature', 'seasurfacetemperature', 'sst', 'watertemperature', 'wtmp'],
      units: CELSIUS,
      example: 'sea_temperature_c',
      range: BULK_RANGES.seaTemperatureC,
    },
    waveHeight: {
      names: ['waveheight', 'significantwaveheight', 'wvht'],
      units: METRES,
      example: 'wave_height_m',
      range: BULK_RANGES.waveHeightM,
    },
  },
};

/**
 * Which of its two columns a table lacks to be one of readings over the sea; undefined if it shows no sign of being one.
 * A mast's or a sonde's table may hold them too, so without the wind's height all its rows must stand at one height.
 */
export function lackedForBulk(rows: Iterable<ProfileRow>, { header }: ProfileRow): string[] | undefined {
  const match = headingMatcher(BULK);
  const has = (key: Key): boolean => header.cells.some((cell) => match(cell)?.key === key);
  const lacked = (['wind', 'seaTemperature'] as const).filter((key) => !has(key));
  if (has('m') || !has('temperature') || lacked.length === 2) return undefined;
  const heights = new Set<number | undefined>();
  if (!has('windHeight') || lacked.length > 0)
    for (const row of rows) if (heights.add(row.value('height')).size > 1) return undefined;
  return lacked.map((key) => (BULK.columns[key] as Column).example);
}

function readingOf(row: Row<Key>, options: ProfileOptions): BulkReading | undefined {
  const heightM = row.required('height');
  const windHeightM = row.header.fields.has('windHeight')
    ? row.value('windHeight')
    : (options.windHeightM ?? heightM);
  const [windMPerS, temperatureC, seaTemperatureC, pressureHPa] = (
    ['wind', 'temperature', 'seaTemperature', 'pressure'] as const
  ).map((key) => row.value(key));
  const humidity = humidityOf((key) => row.value(key));
  if (windMPerS === undefined || windHeightM === undefined || temperatureC === undefined) return undefined;
  if (seaTemperatureC === undefined || pressureHPa === undefined || !humidity) return undefined;
  if ('dewPointC' in humidity && humidity.dewPointC > temperatureC + DEW_POINT_SLACK_K)
    refuse("the dew point is above the air's temperature. Are the two columns swapped?", row.line);
  return {
    weather: { windMPerS, windHeightM, temperatureC, heightM, pressureHPa, seaTemperatureC, ...humidity },
    waveHeightM: row.value('waveHeight'),
  };
}

export function bulkTableProfiles(text: string, options: ProfileOptions): ProfileFile {
  const gaps: number[] = [];
  let [count, hasWindHeight] = [0, true];
  const groups = groupByTime(
    rowsOf(text, BULK),
    (time): Timed & { isRead?: boolean; reading?: BulkReading } => ({ ...time }),
    (group, row) => {
      checkCount(++count, row.line);
      if (group.isRead)
        refuse(
          `the time ${quoted(String(group.label))} has two readings. Remove one.${missingTimeHint(row)}`,
          row.line,
        );
      [group.isRead, group.reading] = [true, readingOf(row, options)];
      hasWindHeight = row.header.fields.has('windHeight') || options.windHeightM !== undefined;
      if (!group.reading) gaps.push(row.line);
    },
  );
  const readings = groups.flatMap(({ time, label, reading }) =>
    reading ? [{ time, label, ...reading }] : [],
  );
  if (readings.length === 0) refuse('no row has the wind, both temperatures, the humidity and the pressure.');
  const { profiles, warnings } = bulkProfiles(readings, options);
  const assumed = hasWindHeight
    ? []
    : ['the wind is taken to be measured at height_m. If it is not, add a column wind_height_m.'];
  return { format: 'bulk', profiles, warnings: [...assumed, ...gapWarnings(gaps), ...warnings] };
}
