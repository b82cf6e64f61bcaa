// What one row says that its receiver heard.
import { levelReading, signOf } from '#internal/inversion';
import type { Level, LevelKind, Reading } from 'ductwave/inversion';
import { RANGES } from '../ranges.js';
import { isSentinel } from '../table/numbers.js';
import type { Figure } from '../table/row.js';
import { DBM } from '../table/units.js';
import { refuse } from '../text/refusal.js';
import { decibelColumnOf, type MeasurementRow } from './layout.js';

export type Signal = Pick<Reading, 'amplitude' | 'phaseRad' | 'level'>;

const LOSS = {
  name: 'path loss',
  unit: 'dB',
  range: RANGES.lossDb,
  remedy:
    'Give the whole loss, free space included, as a positive number; head a received power "power_dbm".',
};

const SENSE: Record<LevelKind, Omit<typeof LOSS, 'range'> & { range: readonly [number, number] }> = {
  power: {
    name: 'power',
    unit: 'dBm',
    range: RANGES.powerDbm,
    remedy: 'Check its sign and its unit; head a path loss "loss_db".',
  },
  loss: LOSS,
  'total-loss': LOSS,
  clutter: { name: 'clutter', unit: 'dB', range: RANGES.clutterDb, remedy: 'Give it in decibels.' },
};

function checkedLevel(kind: LevelKind, db: number, { sign }: Figure, line: number): Level {
  const { name, unit, range, remedy } = SENSE[kind];
  if (!(db >= range[0] && db <= range[1]))
    refuse(
      `a ${name} of ${db} ${unit} is outside ${range[0]} to ${range[1]}. ${remedy} Leave a missing reading empty.`,
      line,
    );
  if (sign === undefined) return { kind, db };
  const weaker = signOf(kind) > 0 ? '<' : '>';
  if (sign !== weaker)
    refuse(
      `only a signal too weak to measure can be a bound, which for ${name} is written with "${weaker}". ` +
        'Leave the cell of an overloaded receiver empty.',
      line,
    );
  return { kind, db, isBound: true };
}

/** Undefined for no watts at all, unless a floor says what that stands for. */
function powerLevel(dbm: number, figure: Figure, line: number, floorDbm?: number): Level | undefined {
  if (floorDbm !== undefined && dbm <= floorDbm) return { kind: 'power', db: floorDbm, isBound: true };
  return dbm === -Infinity ? undefined : checkedLevel('power', dbm, figure, line);
}

function cartesianSignal(row: MeasurementRow): Signal | undefined {
  const [re, im] = [row.value('re'), row.value('im')];
  if (re === undefined || im === undefined || (re === im && isSentinel(re))) return undefined;
  const amplitude = Math.hypot(re, im);
  if (amplitude === Infinity) refuse('re and im are too large to compute with.', row.line);
  return { amplitude, phaseRad: Math.atan2(im, re) };
}

/** The phase of a signal too weak to measure is noise. */
function withPhase(signal: Signal, row: MeasurementRow): Signal {
  const phaseRad = row.value('phase');
  return phaseRad === undefined || signal.level?.isBound ? signal : { ...signal, phaseRad };
}

function polarSignal(row: MeasurementRow, floorDbm?: number): Signal | undefined {
  const ofAmplitude = row.figure('amplitude');
  const figure = ofAmplitude ?? row.figure('level');
  if (!figure) return undefined;
  const { value: amplitude, written, unit, sign } = figure;
  if (amplitude < 0)
    refuse(
      `the amplitude ${amplitude} is negative. If it is in decibels, head the column "level_db".`,
      row.line,
    );
  // A column that only fills another's gaps is of that one's kind.
  const { fields } = row.header;
  const isSpare = (fields.has('re') && fields.has('im')) || (fields.has('amplitude') && !ofAmplitude);
  const dbm = isSpare ? undefined : DBM.get(unit)?.(written);
  if (dbm === undefined) {
    if (sign)
      refuse(
        'only a power, a loss or clutter can be a bound. Leave the cell empty, or head the column "power_dbm".',
        row.line,
      );
    return withPhase({ amplitude }, row);
  }
  const level = powerLevel(dbm, figure, row.line, floorDbm);
  return level && withPhase({ amplitude, level }, row);
}

/** Undefined where the reading is missing. `re` and `im` count first where a table has several forms. */
export function signalOf(row: MeasurementRow, floorDbm?: number): Signal | undefined {
  const kind = decibelColumnOf((key) => row.header.fields.has(key));
  if (!kind) return cartesianSignal(row) ?? polarSignal(row, floorDbm);
  const figure = row.figure(kind);
  if (!figure) return undefined;
  const level =
    kind === 'power'
      ? powerLevel(figure.value, figure, row.line, floorDbm)
      : checkedLevel(kind, figure.value, figure, row.line);
  if (!level) return undefined;
  const signal = { amplitude: levelReading(0, level).amplitude, level };
  return kind === 'power' ? withPhase(signal, row) : signal;
}
