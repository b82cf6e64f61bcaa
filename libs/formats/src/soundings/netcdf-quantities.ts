// The names and units under which netCDF files keep a sounding's readings.
import { textOf, type Netcdf, type Variable } from '../binary/netcdf.js';
import { CELSIUS, HECTOPASCALS, METRES, PERCENT, squashed, type Units } from '../table/units.js';
import { quoted, refuse } from '../text/refusal.js';

export interface Quantity {
  /** Squashed, the best first. */
  readonly names: readonly string[];
  /** Of the CF conventions. */
  readonly standardNames: readonly string[];
  readonly units: Units;
  readonly example: string;
}

const quantity = (names: string, standardNames: string, units: Units, example: string): Quantity => ({
  names: names.split(' '),
  standardNames: standardNames.split(' '),
  units,
  example,
});

const scaled = (factors: Record<string, number>): Units =>
  new Map(Object.entries(factors).map(([unit, factor]) => [unit, (value) => value * factor]));

const FRACTION_OR_PERCENT = new Map([...PERCENT, ...scaled({ 1: 100, fraction: 100 })]);
const MASS_RATIO = scaled({ 1: 1, kgkg: 1, kgkg1: 1, gkg: 1e-3, gkg1: 1e-3, gramkg: 1e-3 });

export const QUANTITIES = {
  temperatureC: quantity('tdry ta temp temperature airtemperature t', 'air_temperature', CELSIUS, 'degC'),
  pressureHPa: quantity('pres press pressure airpressure p plev', 'air_pressure', HECTOPASCALS, 'hPa'),
  altitudeM: quantity(
    'alt altitude geopotentialheight gph geopot height gpsalt zg z',
    'altitude geopotential_height height',
    METRES,
    'm',
  ),
  dewPointC: quantity(
    'dp td tdew dewpt dewpoint dewpointtemperature',
    'dew_point_temperature',
    CELSIUS,
    'degC',
  ),
  relativeHumidityPercent: quantity(
    'rh hur relativehumidity humidity',
    'relative_humidity',
    FRACTION_OR_PERCENT,
    '%',
  ),
  mixingRatio: quantity('mr mixr mixingratio', 'humidity_mixing_ratio', MASS_RATIO, 'g/kg'),
  specificHumidity: quantity('q hus specifichumidity', 'specific_humidity', MASS_RATIO, 'g/kg'),
} as const;

/** The variables that may hold a quantity, the best first. One whose standard name says otherwise is passed over. */
export function candidatesFor({ names, standardNames }: Quantity, { variables }: Netcdf): Variable[] {
  const standardNameOf = (variable: Variable): string => textOf(variable, 'standard_name');
  const named = names.flatMap((name) => variables.filter((variable) => squashed(variable.name) === name));
  const isOther = (variable: Variable): boolean =>
    /potential_temp|virtual|^geopotential$|^time$/.test(standardNameOf(variable));
  const standard = variables.filter((variable) => standardNames.includes(standardNameOf(variable)));
  return [...new Set([...named.filter((variable) => !isOther(variable)), ...standard])];
}

/** The long spellings of UDUNITS, as the tables' short ones. */
const shortened = (unit: string): string =>
  squashed(unit.replace(/\s(?:above|[am]+sl|agl).*/i, ''))
    .replace(/^deg(?:rees?)?(?=.)/, '')
    .replace(/^(celsius|centigrade|kelvin|fahrenheit)s?$/, (name) => name[0])
    .replace(/^(?:millibars?|hectopascals?)$/, 'hpa')
    .replace(/^pascals?$/, 'pa');

/** To our own unit. None is assumed: a file that states no unit is refused. */
export function converterOf(variable: Variable, { units, example }: Quantity): (value: number) => number {
  const unit = textOf(variable, 'units');
  const convert = squashed(unit) === '' ? undefined : units.get(shortened(unit));
  if (convert) return convert;
  const fault = unit === '' ? 'states no unit' : `is in ${quoted(unit)}, which is no known unit of it`;
  return refuse(
    `the variable ${quoted(variable.name)} ${fault}. State the right one, as in "ncatted -a units,VARIABLE,o,c,${example} FILE".`,
  );
}
