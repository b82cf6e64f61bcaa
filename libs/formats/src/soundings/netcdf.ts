// Soundings in netCDF: one flight along one dimension, or several along a second.
import { sizeWithinLimit, textOf, valuesOf, type Netcdf, type Variable } from '../binary/netcdf.js';
import { extentOf } from '../extent.js';
import type { DecodedSoundings } from '../input.js';
import { isWithin, RANGES } from '../ranges.js';
import { quoted, refuse } from '../text/refusal.js';
import type { Ascent } from './ascent.js';
import { isFallBack, legsOf } from '../profiles/legs.js';
import { airFrom, airOfLevel, isMeasured, type Level } from './level.js';
import { unflagged } from './netcdf-flags.js';
import { candidatesFor, converterOf, QUANTITIES } from './netcdf-quantities.js';
import { timesOf } from './netcdf-times.js';

type Key = keyof typeof QUANTITIES;
/** In our own units. A grid of heights or pressures that all soundings share is shorter than the rest. */
type Columns = Partial<Record<Key, Float64Array>>;

/** Of water's molar mass to dry air's. */
const MOLAR_RATIO = 0.622;
/** The weather moves a barometer on the ground by less. */
const LEAST_PRESSURE_SPAN_HPA = 100;
const NAMES_SHOWN = 12;
const LEVEL_TIMES = ['time', 'time_offset', 'flight_time'];
const LAUNCH_TIMES = ['launch_time', 'sonde_time', 'time'];

const lengthsOf = ({ shape }: Variable): number[] => shape.filter((length) => length !== 1);
const known = (value: number | undefined): number | undefined => (Number.isFinite(value) ? value : undefined);

function spanOf(values: Iterable<number>): number {
  const [least, most] = extentOf([...values].filter(Number.isFinite));
  return Math.max(0, most - least);
}

function refuseLacking(what: string, { variables }: Netcdf): never {
  const names = variables.slice(0, NAMES_SHOWN).map(({ name }) => quoted(name));
  return refuse(
    `this is no sounding that can be read: it has no values of ${what} by level. Its variables begin ${names.join(', ') || 'in a group, which is not read'}. ` +
      'Name them alt, pres, tdry and rh with ncrename, or save them as CSV.',
  );
}

function columnsOf(file: Netcdf, lengths: readonly number[], warn: (message: string) => void): Columns {
  const columns: Columns = {};
  const take = (key: Key, mayBeGrid = false): boolean =>
    candidatesFor(QUANTITIES[key], file).some((variable) => {
      const own = lengthsOf(variable);
      if (String(own) !== String(lengths) && !(mayBeGrid && own.length === 1 && lengths.includes(own[0])))
        return false;
      const values = unflagged(valuesOf(variable), variable, file, warn);
      if (values.some(Number.isFinite)) columns[key] = values.map(converterOf(variable, QUANTITIES[key]));
      return key in columns;
    });
  if (!take('temperatureC')) refuseLacking('temperature', file);
  take('pressureHPa', true);
  if (!take('altitudeM', true) && spanOf(columns.pressureHPa ?? []) < LEAST_PRESSURE_SPAN_HPA)
    refuseLacking('height', file);
  // The measures of humidity come of one sensor, so a second would bring back what the flags of the first condemn.
  const humidities = ['relativeHumidityPercent', 'dewPointC', 'mixingRatio', 'specificHumidity'] as const;
  if (!humidities.some((key) => take(key))) refuseLacking('humidity', file);
  return columns;
}

function levelOf(read: (key: Key) => number | undefined): Level {
  const [pressureHPa, altitudeM, temperatureC] = [
    read('pressureHPa'),
    read('altitudeM'),
    read('temperatureC'),
  ];
  const specific = read('specificHumidity') ?? NaN;
  const ratio = read('mixingRatio') ?? specific / (1 - specific);
  const vapourPressureHPa = ((pressureHPa ?? NaN) * ratio) / (MOLAR_RATIO + ratio);
  const air = isWithin(vapourPressureHPa, RANGES.vapourPressureHPa)
    ? airFrom({ pressureHPa, temperatureC, humidity: { vapourPressureHPa } })
    : airOfLevel({
        pressureHPa,
        temperatureC,
        dewPointC: read('dewPointC'),
        relativeHumidityPercent: read('relativeHumidityPercent'),
      });
  return { pressureHPa, altitudeM, ...air };
}

/** The places of each sounding's levels among the values. Levels run along the dimension in which the height changes. */
function flightsOf(lengths: readonly number[], vertical: Float64Array): number[][] {
  const [rows, columns] = lengths.length === 1 ? [1, lengths[0]] : lengths;
  const lines = (count: number, length: number, placeOf: (line: number, i: number) => number): number[][] =>
    Array.from({ length: count }, (_, line) => Array.from({ length }, (_, i) => placeOf(line, i)));
  const alongRows = lines(rows, columns, (row, i) => row * columns + i);
  if (vertical.length === columns) return alongRows;
  const alongColumns = lines(columns, rows, (column, i) => i * columns + column);
  const meanSpan = (flights: number[][]): number =>
    flights.reduce((sum, places) => sum + spanOf(places.map((place) => vertical[place])), 0) / flights.length;
  return vertical.length === rows || meanSpan(alongColumns) > meanSpan(alongRows) ? alongColumns : alongRows;
}

export function netcdfSoundings(file: Netcdf): DecodedSoundings {
  const temperature =
    candidatesFor(QUANTITIES.temperatureC, file).find((variable) => lengthsOf(variable).length > 0) ??
    refuseLacking('temperature', file);
  const lengths = lengthsOf(temperature);
  if (lengths.length > 2)
    refuse(
      'this is a map of the air, not a sounding. Take one place from it, as with "ncks -d lat,54.0 -d lon,7.0 FILE new.nc".',
    );
  const size = sizeWithinLimit(temperature.name, lengths);
  const warnings: string[] = [];
  const columns = columnsOf(file, lengths, (warning) => warnings.push(warning));
  const vertical = columns.altitudeM ?? columns.pressureHPa ?? new Float64Array();
  const flights = flightsOf(lengths, vertical);
  const [times, launches] = [timesOf(file, LEVEL_TIMES, size), timesOf(file, LAUNCH_TIMES, flights.length)];
  const station = ['site_id', 'platform', 'SondeId']
    .map((name) => textOf(file, name).slice(0, 40))
    .find(Boolean);

  const ascents = flights.flatMap((places, flight): Ascent[] => {
    const stored = places.map((place, i) => ({
      seconds: known(times?.[place]),
      level: levelOf((key) => known(columns[key]?.[columns[key].length === size ? place : i])),
    }));
    // A grid goes on under the ground.
    const isGrid = flights.length > 1 || !times;
    const rows = stored.filter(
      ({ level }) => isMeasured(level) || (!isGrid && level.altitudeM !== undefined),
    );
    // A dropsonde's file starts at the sea, which is its last moment.
    const clock = rows.flatMap(({ seconds }) => seconds ?? []);
    if (clock[0] > clock[clock.length - 1]) rows.reverse();
    const legs = legsOf(rows, ({ level }) => level.altitudeM);
    if (legs.some((_, i) => isFallBack(legs, i)))
      warnings.push('left out the fall of the sonde after its ascent.');
    return legs
      .filter((_, i) => !isFallBack(legs, i))
      .map(({ items }, i) => ({
        station,
        seconds:
          (i === 0 ? known(launches?.[flight]) : undefined) ??
          items.find(({ seconds }) => seconds !== undefined)?.seconds,
        mayStartAloft: i > 0 || (isGrid && rows[0] !== stored[0]),
        levels: items.map(({ level }) => level),
      }));
  });
  return { kind: 'soundings', ascents, warnings: [...new Set(warnings)] };
}
