import type { AntennaPattern } from 'ductwave/propagation';
import { RANGES } from './ranges.js';
import { curveThrough, type Point } from './table/curve.js';
import type { Layout } from './table/layout.js';
import { rowsOf } from './table/reader.js';
import { DEGREES, GAIN_DB } from './table/units.js';
import { decode } from './text/decode.js';
import { attempt, refuse } from './text/refusal.js';
import type { Input, Parsed } from './types.js';

const PATTERN: Layout<'angle' | 'gain'> = {
  example: 'angle_deg,gain_db',
  columns: {
    angle: {
      names: ['angle', 'elevation', 'elevationangle', 'угол'],
      units: DEGREES,
      example: 'angle_deg',
      range: RANGES.angleDeg,
    },
    gain: {
      names: ['gain', 'relativegain', 'level', 'усиление'],
      units: GAIN_DB,
      example: 'gain_db',
      range: RANGES.gainDb,
    },
  },
  lacks: (has) => (has('angle') ? (has('gain') ? undefined : 'gain_db') : 'angle_deg'),
};

/** Reads a table of gain against elevation from the beam's axis. */
export const readAntennaPattern = (input: Input): Parsed<AntennaPattern> =>
  attempt(input.name, () => {
    const points = Array.from(rowsOf(decode(input), PATTERN), (row): Point => ({
      x: row.required('angle'),
      y: row.required('gain'),
      line: row.line,
    }));
    if (points.length < 2) refuse('an antenna pattern needs at least two angles.');
    const { xs, ys } = curveThrough(points, 'angle');
    return { anglesDeg: xs, gainsDb: ys };
  });
