import { FURTHEST_WATER_M } from '#internal/inversion';
import type { Reading } from 'ductwave/inversion';
import { RANGES } from '../ranges.js';
import { TIME_COLUMNS, type Layout } from '../table/layout.js';
import { isSentinel } from '../table/numbers.js';
import type { Row } from '../table/row.js';
import { AMPLITUDE, FIELD, HERTZ, LEVEL, METRES, RADIANS } from '../table/units.js';
import { refuse } from '../text/refusal.js';

type Key = 'range' | 'height' | 'frequency' | 're' | 'im' | 'amplitude' | 'level' | 'phase' | 'waterLevel';
export type MeasurementRow = Row<Key>;
export type Signal = Pick<Reading, 'amplitude' | 'phaseRad'>;

export const MEASUREMENTS: Layout<Key> = {
  example: 'time,range_m,height_m,re,im',
  omissible: ['re', 'im', 'amplitude', 'level', 'phase'],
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
    phase: { names: ['phase', 'фаза'], units: RADIANS, example: 'phase_deg' },
    waterLevel: {
      names: ['waterlevel', 'tidelevel', 'tideheight', 'уровеньводы'],
      units: METRES,
      example: 'water_level_m',
      range: [-FURTHEST_WATER_M, FURTHEST_WATER_M],
    },
  },
  lacks: (has) => {
    if (!has('range')) return 'range_m';
    if (!has('height')) return 'height_m';
    if (has('amplitude') || has('level') || (has('re') && has('im'))) return undefined;
    if (has('re') || has('im')) return has('re') ? 'im' : 're';
    return 'the signal: re and im, amplitude or level_db';
  },
};

function cartesianSignal(row: MeasurementRow): Signal | undefined {
  const [re, im] = [row.value('re'), row.value('im')];
  if (re === undefined || im === undefined || (re === im && isSentinel(re))) return undefined;
  const amplitude = Math.hypot(re, im);
  if (amplitude === Infinity) refuse('re and im are too large to compute with.', row.line);
  return { amplitude, phaseRad: Math.atan2(im, re) };
}

function polarSignal(row: MeasurementRow): Signal | undefined {
  const amplitude = row.value('amplitude') ?? row.value('level');
  if (amplitude === undefined) return undefined;
  if (amplitude < 0)
    refuse(
      `the amplitude ${amplitude} is negative. If it is in decibels, head the column "level_db".`,
      row.line,
    );
  const phaseRad = row.value('phase');
  return phaseRad === undefined ? { amplitude } : { amplitude, phaseRad };
}

/** Undefined where the reading is missing. `re` and `im` count first where a table has both forms. */
export const signalOf = (row: MeasurementRow): Signal | undefined => cartesianSignal(row) ?? polarSignal(row);
