import { RANGES } from '../ranges.js';
import { TIME_COLUMNS, type Layout } from '../table/layout.js';
import type { Row } from '../table/row.js';
import { CELSIUS, HECTOPASCALS, M_UNITS, METRES, N_UNITS, PERCENT } from '../table/units.js';

export type ProfileKey =
  'height' | 'range' | 'm' | 'n' | 'pressure' | 'temperature' | 'dewPoint' | 'humidity' | 'vapour';
export type ProfileRow = Row<ProfileKey>;

const SONDE_HEIGHTS = [
  'heightmsl',
  'geopoalt',
  'geopot',
  'gph',
  'hgt',
  'gpsheightmsl',
  'gpsaltitude',
  'gpsalt',
];

export const PROFILES: Layout<ProfileKey> = {
  example: 'height_m,m',
  omissible: ['m', 'n'],
  columns: {
    ...TIME_COLUMNS,
    height: {
      names: [
        'height',
        'geopotentialheight',
        'hght',
        'altitude',
        'alt',
        'высота',
        'z',
        'h',
        ...SONDE_HEIGHTS,
      ],
      units: METRES,
      example: 'height_m',
    },
    range: { names: ['range'], units: METRES, example: 'range_m' },
    // The last spelling is the Cyrillic letter.
    m: {
      names: ['m', 'modifiedrefractivity', 'м'],
      units: M_UNITS,
      example: 'm',
      range: RANGES.refractivity,
    },
    n: { names: ['n', 'refractivity'], units: N_UNITS, example: 'n', range: RANGES.refractivity },
    pressure: {
      names: ['pressure', 'airpressure', 'pres', 'давление', 'p', 'press'],
      units: HECTOPASCALS,
      example: 'pressure_hpa',
    },
    temperature: {
      names: ['temperature', 'airtemperature', 'temp', 'температура', 't', 'tdry'],
      units: CELSIUS,
      example: 'temperature_c',
    },
    dewPoint: {
      names: ['dewpoint', 'dewpointtemperature', 'dwpt', 'точкаросы', 'td', 'dewpt', 'dewp', 'dp'],
      units: CELSIUS,
      example: 'dew_point_c',
    },
    humidity: {
      names: ['relativehumidity', 'humidity', 'relh', 'rh', 'влажность', 'hum'],
      units: PERCENT,
      example: 'relative_humidity_percent',
    },
    vapour: {
      names: ['vapourpressure', 'vaporpressure'],
      units: HECTOPASCALS,
      example: 'vapour_pressure_hpa',
    },
  },
  lacks: (has) => {
    if (!has('height')) return 'height_m';
    if (has('m') || has('n') || hasWeather(has)) return undefined;
    return 'm, or n, or pressure_hpa and temperature_c with dew_point_c or relative_humidity_percent';
  },
};

const hasHumidAir = (has: (key: ProfileKey) => boolean): boolean =>
  has('temperature') && (has('dewPoint') || has('humidity') || has('vapour'));

const hasWeather = (has: (key: ProfileKey) => boolean): boolean => has('pressure') && hasHumidAir(has);

/** Many sondes have no barometer. Their pressure follows from their heights. */
export const PROFILE_LOG: Layout<ProfileKey> = {
  ...PROFILES,
  lacks: (has) => (has('height') && hasHumidAir(has) ? undefined : PROFILES.lacks(has)),
};

/** Beside M the weather is not read, so its cells may hold anything. Beside the weather, "n" may well count the rows. */
export function isOfWeather({ header: { fields } }: ProfileRow): boolean {
  const has = (key: ProfileKey): boolean => fields.has(key);
  return !has('m') && (hasWeather(has) || !has('n'));
}

/** What the heading of the heights says that they count from. An altitude may count from either. */
export function datumOf({ header: { fields } }: ProfileRow): 'ground' | 'sea' | 'altitude' {
  const heading = fields.get('height')?.text ?? '';
  if (/a\.?g\.?l|above.?ground/i.test(heading)) return 'ground';
  if (/geopo|hgh?t|gp[hms]|above.?sea|m\.?s\.?l|a\.?s\.?l/i.test(heading)) return 'sea';
  return /alt/i.test(heading) ? 'altitude' : 'ground';
}
