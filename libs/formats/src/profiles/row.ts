// What one row of a table says of the air.
import { modifiedRefractivity, type Humidity } from 'ductwave/atmosphere';
import { isWithin, RANGES } from '../ranges.js';
import { airFrom, type Level } from '../soundings/level.js';
import { quoted, refuse } from '../text/refusal.js';
import { isOfWeather, type ProfileRow } from './layout.js';

/** Checked here and not by the table, since an instrument marks a gap by a value that no reading can have. */
const READING_RANGES = {
  height: RANGES.altitudeM,
  pressure: RANGES.pressureHPa,
  temperature: RANGES.temperatureC,
  dewPoint: RANGES.temperatureC,
  humidity: RANGES.relativeHumidityPercent,
  vapour: RANGES.vapourPressureHPa,
} as const;
const HIGHEST_N = 500;
const GAP_MARK = /^-?(?:9{2,}(?:\.9+)?|8888|3276[78]|65535|9\.9\d*e\+\d+)$|^(?:0|-1|-273(?:\.\d+)?)$/;
/** These marks lie within the range of a height or a temperature, but are far likelier than such a reading. */
const SURE_GAP_MARK = /^(?:99999(?:\.9+)?|-99\.9+)$/;

export function readingIn(row: ProfileRow, key: keyof typeof READING_RANGES): number | undefined {
  const figure = row.figure(key);
  if (!figure) return undefined;
  // A bound is no reading, and is refused as such.
  if (figure.sign) return row.value(key);
  const { value, written } = figure;
  const isCold = written === -99 && (key === 'temperature' || key === 'dewPoint');
  if (isCold || (key !== 'pressure' && SURE_GAP_MARK.test(String(written)))) return undefined;
  const range = READING_RANGES[key];
  if (isWithin(value, range)) return value;
  if (GAP_MARK.test(String(written))) return undefined;
  const { text = key, column } = row.header.fields.get(key) ?? {};
  return refuse(
    `${quoted(String(written))} in the column ${quoted(text)} is outside ${range.join(' to ')}, the range of ${column?.example}. ` +
      'If it is in another unit, say so in the heading.',
    row.line,
  );
}

export function humidityOf(
  value: (key: 'dewPoint' | 'humidity' | 'vapour') => number | undefined,
): Humidity | undefined {
  const dewPointC = value('dewPoint');
  if (dewPointC !== undefined) return { dewPointC };
  const relativeHumidityPercent = value('humidity');
  if (relativeHumidityPercent !== undefined) return { relativeHumidityPercent };
  const vapourPressureHPa = value('vapour');
  return vapourPressureHPa === undefined ? undefined : { vapourPressureHPa };
}

/** What the row holds of the air: M, or N, or the weather. `altitudeM` is its height as written. */
export function levelIn(row: ProfileRow): Level & { readonly m?: number } {
  const altitudeM = readingIn(row, 'height');
  if (row.header.fields.has('m')) return { altitudeM, m: refractivityIn(row, 'm') };
  if (!isOfWeather(row)) return { altitudeM, n: refractivityIn(row, 'n') };
  const [pressureHPa, temperatureC] = [readingIn(row, 'pressure'), readingIn(row, 'temperature')];
  const humidity = humidityOf((key) => readingIn(row, key));
  return { altitudeM, pressureHPa, ...airFrom({ pressureHPa, temperatureC, humidity }) };
}

/** M passes 999 and 9999 on its way up, but only at kilometres. */
function refractivityIn(row: ProfileRow, key: 'm' | 'n'): number | undefined {
  const value = row.value(key);
  const isMark = value !== undefined && /^-?9{3,}(?:\.9+)?$/.test(String(value));
  return isMark && (key === 'n' || value > modifiedRefractivity(HIGHEST_N, row.value('height') ?? 0))
    ? undefined
    : value;
}

export function mOf(row: ProfileRow, heightM: number): number | undefined {
  const { m, n } = levelIn(row);
  return m ?? (n === undefined ? undefined : modifiedRefractivity(n, heightM));
}
