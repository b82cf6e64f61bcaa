import { FURTHEST_WATER_M } from '#internal/inversion';
import type { LevelKind } from 'ductwave/inversion';
import { RANGES } from '../ranges.js';
import { TIME_COLUMNS, type Layout } from '../table/layout.js';
import type { Row } from '../table/row.js';
import { AMPLITUDE, CLUTTER_DB, DBM, FIELD, HERTZ, LEVEL, LOSS_DB, METRES, RADIANS } from '../table/units.js';
import { splitPlace } from './wide.js';

type FieldKey = 're' | 'im' | 'amplitude' | 'level' | 'phase';
export type MeasurementKey = 'range' | 'height' | 'frequency' | 'waterLevel' | FieldKey | LevelKind;
export type MeasurementRow = Row<MeasurementKey>;
type Has = (key: MeasurementKey) => boolean;

/** In order of preference: the nearest to what a receiver reads comes first. */
const DECIBEL_COLUMNS: readonly LevelKind[] = ['power', 'total-loss', 'loss', 'clutter'];

const hasField = (has: Has): boolean => has('amplitude') || has('level') || (has('re') && has('im'));

/** `simulate` writes these beside the field, so they count only in a table that has no other signal. */
export const decibelColumnOf = (has: Has): LevelKind | undefined =>
  hasField(has) ? undefined : DECIBEL_COLUMNS.find(has);

export const isClutter = ({ header }: MeasurementRow): boolean =>
  decibelColumnOf((key) => header.fields.has(key)) === 'clutter';

const SIGNALS: readonly MeasurementKey[] = ['re', 'im', 'amplitude', 'level', 'phase', ...DECIBEL_COLUMNS];

function lackedSignal(has: Has): string | undefined {
  if (hasField(has) || decibelColumnOf(has)) return undefined;
  if (has('re') || has('im')) return has('re') ? 'im' : 're';
  return 'the signal: re and im, amplitude, level_db, power_dbm, loss_db or clutter_db';
}

export const MEASUREMENTS: Layout<MeasurementKey> = {
  example: 'time,range_m,height_m,re,im',
  omissible: SIGNALS,
  isExhaustive: true,
  wide: { keys: SIGNALS, split: splitPlace, lacks: lackedSignal },
  columns: {
    ...TIME_COLUMNS,
    range: {
      names: ['range', 'distance', 'dist', 'дальность', 'расстояние', 'x'],
      units: METRES,
      example: 'range_m',
    },
    height: {
      names: ['height', 'receiverheight', 'rxheight', 'altitude', 'высота', 'z', 'h'],
      units: METRES,
      example: 'height_m',
    },
    frequency: {
      names: ['frequency', 'freq', 'частота', 'f'],
      units: HERTZ,
      example: 'frequency_hz',
      range: RANGES.frequencyHz,
    },
    re: { names: ['re', 'real', 'realpart', 'i'], units: FIELD, example: 're', hasNoSentinel: true },
    im: {
      names: ['im', 'imag', 'imaginary', 'imaginarypart', 'q'],
      units: FIELD,
      example: 'im',
      hasNoSentinel: true,
    },
    amplitude: {
      names: ['amplitude', 'magnitude', 'amp', 'mag', 'амплитуда'],
      units: AMPLITUDE,
      example: 'amplitude',
    },
    level: {
      names: ['level', 'signallevel', 'power', 'rssi', 'signal', 'уровень'],
      units: LEVEL,
      example: 'level_db',
    },
    power: {
      names: ['receivedpower', 'rxpower', 'receivedsignallevel', 'rxlevel', 'rsl', 'мощность'],
      units: DBM,
      example: 'received_power_dbm',
    },
    'total-loss': { names: ['totalloss', 'totalpathloss'], units: LOSS_DB, example: 'total_loss_db' },
    loss: { names: ['loss', 'pathloss', 'propagationloss', 'потери'], units: LOSS_DB, example: 'loss_db' },
    clutter: { names: ['clutter', 'seaclutter', 'clutterpower'], units: CLUTTER_DB, example: 'clutter_db' },
    phase: { names: ['phase', 'фаза'], units: RADIANS, example: 'phase_deg' },
    waterLevel: {
      names: ['waterlevel', 'tidelevel', 'tideheight', 'уровеньводы'],
      units: METRES,
      example: 'water_level_m',
      range: [-FURTHEST_WATER_M, FURTHEST_WATER_M],
    },
  },
  lacks: (has) => {
    if (!has('range')) return 'range_m, or a column for each receiver headed like "power_dbm@10m"';
    return !has('height') && decibelColumnOf(has) !== 'clutter' ? 'height_m' : lackedSignal(has);
  },
};
