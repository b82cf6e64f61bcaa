import type { AntennaPattern } from 'ductwave/propagation';
import { RANGES } from '../ranges.js';
import type { Layout, Column } from '../table/layout.js';
import { rowsOf } from '../table/reader.js';
import { DEGREES, GAIN_DB, type Units } from '../table/units.js';
import { fieldRatioDb, fromAttenuations, patternThrough, powerRatioDb } from './cut.js';

/** Where a table has several, the first is taken. */
const MEASURES = ['gain', 'attenuation', 'field', 'power'] as const;

const ratioUnits = (toDb: (ratio: number) => number): Units =>
  new Map([
    ['', toDb],
    ['linear', toDb],
    ['%', (percent) => toDb(percent / 100)],
    ['percent', (percent) => toDb(percent / 100)],
    ['db', (db) => db],
  ]);

const measure = (example: string, units: Units, ...names: string[]): Column => ({
  names,
  units,
  example,
  range: RANGES.gainDb,
});

const PATTERN: Layout<'angle' | (typeof MEASURES)[number]> = {
  example: 'angle_deg,gain_db',
  isExhaustive: true,
  columns: {
    angle: {
      names: ['angle', 'elevation', 'elevationangle', 'угол'],
      units: DEGREES,
      example: 'angle_deg',
      range: RANGES.angleDeg,
    },
    gain: measure('gain_db', GAIN_DB, 'gain', 'relativegain', 'level', 'усиление'),
    attenuation: measure(
      'attenuation_db',
      new Map(['', 'db', 'дб'].map((unit) => [unit, (db) => db])),
      'attenuation',
      'loss',
      'ослабление',
    ),
    field: measure('field_ratio', ratioUnits(fieldRatioDb), 'fieldratio', 'relativefield', 'eemax', 'field'),
    power: measure('power_ratio', ratioUnits(powerRatioDb), 'powerratio'),
  },
  lacks: (has) => {
    if (!has('angle')) return 'angle_deg';
    return MEASURES.some(has) ? undefined : 'gain_db, attenuation_db, field_ratio or power_ratio';
  },
};

export function tablePattern(text: string): AntennaPattern {
  const rows = [...rowsOf(text, PATTERN)];
  const key = MEASURES.find((each) => rows[0].header.fields.has(each)) ?? 'gain';
  const points = rows.map((row) => ({ x: row.required('angle'), y: row.required(key), line: row.line }));
  return patternThrough(key === 'attenuation' ? fromAttenuations(points) : points);
}
