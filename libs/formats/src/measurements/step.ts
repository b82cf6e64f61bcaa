import type { Measurements, Reading } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import { checkSameTime } from '../table/notation.js';
import { refuse } from '../text/refusal.js';
import type { Timed, TimeStep } from '../types.js';
import type { MeasurementRow } from './layout.js';

/** Rows of one step may each carry a reading of the gauge, and are averaged. */
const WATER_TOLERANCE_M = 0.5;

/** One row, as its step keeps it. */
export interface Entry {
  readonly line: number;
  /** Absent where it is missing. */
  readonly reading?: Reading;
  /** For a receiver that moves. */
  readonly taken?: { readonly time: number; readonly position: Receiver };
}

/** The rows of one step so far. */
export interface OpenStep {
  /** Of its latest row. */
  time: number;
  label: Timed['label'];
  readonly rows: Map<number, Entry>;
  water?: { readonly firstM: number; sumM: number; count: number };
  missing?: { readonly firstLine: number; count: number };
}

/** How rows find their receivers: among the scenario's, or where each row says. */
export interface Placing {
  /** Whether the row held a reading. */
  readonly add: (step: OpenStep, row: MeasurementRow) => boolean;
  /** Whether the step that `row` belongs to can take no more rows. */
  readonly isComplete: (step: OpenStep, row: MeasurementRow) => boolean;
  readonly readingsOf: (step: OpenStep) => Pick<Measurements, 'readings' | 'positions'>;
}

export const openStep = ({ time, label }: Timed): OpenStep => ({ time, label, rows: new Map() });

function addWaterLevel(step: OpenStep, row: MeasurementRow): void {
  const levelM = row.value('waterLevel');
  if (levelM === undefined) return;
  const water = (step.water ??= { firstM: levelM, sumM: 0, count: 0 });
  if (Math.abs(levelM - water.firstM) > WATER_TOLERANCE_M)
    refuse(
      `the water level is ${levelM} m, but an earlier row of this time has ${water.firstM} m. Give one level for each time.`,
      row.line,
    );
  water.sumM += levelM;
  water.count++;
}

export function addRow(step: OpenStep, row: MeasurementRow, placing: Placing): void {
  const { time, label } = row.time();
  checkSameTime(step, row.time(), row.line);
  if (time > step.time) [step.time, step.label] = [time, label];
  if (!placing.add(step, row)) (step.missing ??= { firstLine: row.line, count: 0 }).count++;
  addWaterLevel(step, row);
}

export function closeStep(step: OpenStep, placing: Placing): TimeStep {
  const { time, label, water } = step;
  return {
    time,
    label,
    ...placing.readingsOf(step),
    ...(water && { waterLevelM: water.sumM / water.count }),
  };
}
