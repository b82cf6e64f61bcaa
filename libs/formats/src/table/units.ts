import { SERIAL_EPOCHS } from './serial.js';

type Convert = (value: number) => number;

/** Conversions to our own unit, by the squashed spelling of each unit. The empty spelling is the default. */
export type Units = ReadonlyMap<string, Convert>;

const same: Convert = (value) => value;

/** Rounded to 15 digits, so that 1.1 km is 1100 m and not 1100.0000000000002. */
const times =
  (factor: number): Convert =>
  (value) =>
    Number((value * factor).toPrecision(15));

/** Spellings are separated by `|`. */
const units = (table: Record<string, Convert>): Units =>
  new Map(
    Object.entries(table).flatMap(([spellings, convert]) =>
      spellings.split('|').map((spelling) => [spelling, convert] as const),
    ),
  );

/** One spelling of each unit, for messages. */
export function unitNames(known: Units): string {
  const spelt = [...known].filter(([spelling]) => spelling !== '');
  const firsts = spelt.filter(([, convert], i) => convert !== spelt[i - 1]?.[1]);
  return firsts.map(([spelling]) => spelling).join(', ');
}

/** A name or unit without case, spaces or punctuation: `Range (km)` and `range_km` are one. */
export const squashed = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replaceAll('°', 'deg')
    .replace(/[^\p{L}\p{N}%]/gu, '');

const DECIBELS = 'db|dbm|dbw|dbv|dbuv|dbuvm|dbfs|дб|дбм';
const FIELD_UNITS = 'v|mv|uv|vm|mvm|uvm|au|arb|linear|counts';
const fromDecibels: Convert = (value) => 10 ** (value / 20);

export const METRES = units({
  '|m|meter|meters|metre|metres|gpm|м': same,
  'km|kilometers|kilometres|км': times(1000),
  cm: times(0.01),
  'ft|feet': times(0.3048),
  kft: times(304.8),
  'mi|miles': times(1609.344),
  'nmi|nm': times(1852),
});

export const HERTZ = units({ '|hz|гц': same, khz: times(1e3), 'mhz|мгц': times(1e6), 'ghz|ггц': times(1e9) });

const DEGREE = 'deg|degree|degrees|град';
const RADIAN = 'rad|radians|рад';
export const DEGREES = units({ [`|${DEGREE}`]: same, [RADIAN]: times(180 / Math.PI) });
/** No default: a bare phase could be either. */
export const RADIANS = units({ [RADIAN]: same, [DEGREE]: (value) => (value * Math.PI) / 180 });

/** The source's strength is unknown, so the scale of a field does not matter. */
export const FIELD = units({ [`|${FIELD_UNITS}`]: same });
export const AMPLITUDE = units({ [`|${FIELD_UNITS}`]: same, [DECIBELS]: fromDecibels });
export const LEVEL = units({ [DECIBELS]: fromDecibels, [FIELD_UNITS]: same, 'w|mw': Math.sqrt });
/** The units of a level that are a power. */
export const DBM = units({
  'dbm|дбм': same,
  dbw: (value) => value + 30,
  mw: (value) => 10 * Math.log10(value),
  w: (value) => 10 * Math.log10(value) + 30,
});
export const LOSS_DB = units({ 'db|дб': same });
/** Its constant is unknown, so any reference will do. */
export const CLUTTER_DB = units({ [DECIBELS]: same });
export const GAIN_DB = units({ '|db|dbi|dbd|дб': same, linear: (value) => 10 * Math.log10(value) });

export const M_UNITS = units({ '|m|munit|munits|units|ppm': same });
export const N_UNITS = units({ '|n|nunit|nunits|units|ppm': same });
export const HECTOPASCALS = units({
  '|hpa|mb|mbar|гпа': same,
  pa: times(0.01),
  kpa: times(10),
  mmhg: times(1.33322),
  inhg: times(33.8639),
});
export const CELSIUS = units({
  '|c|degc|celsius|degс|с': same,
  'k|kelvin': (value) => value - 273.15,
  'f|degf': (value) => (value - 32) / 1.8,
});
/** No default: a bare wind could be in knots. */
export const METRES_PER_SECOND = units({
  'mpers|ms|mps|ms1|мс': same,
  'kt|kts|kn|knot|knots': times(1852 / 3600),
  'kmh|kmperh|kph': times(1 / 3.6),
  mph: times(0.44704),
});
export const PERCENT = units({ '|%|percent|pct': same });

/** Times keep the unit that they come in. "TS" is a logger's word for a date. */
export const TIME = units({
  '|s|sec|seconds|ms|us|ns|min|minutes|h|hr|hours|d|days|utc|gmt|ts|с': same,
  [[...SERIAL_EPOCHS.keys()].join('|')]: same,
});
