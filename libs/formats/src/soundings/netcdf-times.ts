import { textOf, valuesOf, type Netcdf, type Variable } from '../binary/netcdf.js';
import { dateReader } from '../table/dates.js';

const UNIT_S: Partial<Record<string, number>> = {
  nan: 1e-9,
  mic: 1e-6,
  mil: 1e-3,
  s: 1,
  sec: 1,
  min: 60,
  hou: 3600,
  day: 86400,
};
/** The years 1900 to 2200. */
const SECONDS = [-2.2e9, 7.3e9];

/** Since 1970, by a unit such as "seconds since 2019-01-01 00:00:00 0:00". Undefined under any other. */
function secondsOf(variable: Variable): Float64Array | undefined {
  const [, unit = '', since = ''] = /^(\w{1,3})\w* since (.*)$/i.exec(textOf(variable, 'units')) ?? [];
  const unitS = UNIT_S[unit.toLowerCase()];
  // UDUNITS lets a zone go without its sign, and minutes without their zero.
  const origin = dateReader()(
    since.replace(/(?<=:[\d.]+) (?=\d\d?:\d\d$)/, ' +').replace(/:(\d)\b/g, ':0$1'),
  );
  if (!unitS || !origin?.hasDate) return undefined;
  return valuesOf(variable)
    .map((value) => origin.seconds + value * unitS)
    .map((seconds) => (seconds > SECONDS[0] && seconds < SECONDS[1] ? seconds : NaN));
}

/** The first of the named variables that holds times, and has so many of them. */
export function timesOf(
  { variables }: Netcdf,
  names: readonly string[],
  count: number,
): Float64Array | undefined {
  for (const name of names) {
    const variable = variables.find(
      (each) => each.name === name && each.shape.reduce((a, b) => a * b, 1) === count,
    );
    const seconds = variable && secondsOf(variable);
    if (seconds) return seconds;
  }
  return undefined;
}
