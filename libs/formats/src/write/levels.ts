import type { LevelKind } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import type { TimeLabel } from '../types.js';
import { writeCsv, type CsvOptions } from './csv.js';

export interface LevelRow extends Receiver {
  readonly label: TimeLabel;
  readonly frequencyHz?: number;
  readonly db: number;
}

const HEADINGS: Record<LevelKind, string> = {
  power: 'power_dbm',
  loss: 'loss_db',
  'total-loss': 'total_loss_db',
  clutter: 'clutter_db',
};

/** A table of measurements in decibels. The first row decides whether it has frequencies. */
export function writeLevels(kind: LevelKind, rows: readonly LevelRow[], options?: CsvOptions): string {
  const columns: Record<string, (row: LevelRow) => TimeLabel | undefined> = {
    time: ({ label }) => label,
    range_m: ({ rangeM }) => rangeM,
    ...(kind !== 'clutter' && { height_m: ({ heightM }) => heightM }),
    [HEADINGS[kind]]: ({ db }) => db,
    ...(rows[0]?.frequencyHz !== undefined && { frequency_hz: ({ frequencyHz }) => frequencyHz }),
  };
  const cells = Object.values(columns);
  return writeCsv(
    Object.keys(columns),
    rows.map((row) => cells.map((cell) => cell(row))),
    options,
  );
}
