import type { Reading, Scenario } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import { limits } from '../limits.js';
import { missingTimeHint } from '../table/series.js';
import { refuse, refuseSize } from '../text/refusal.js';
import type { Timed, TimeStep } from '../types.js';
import { signalOf, type MeasurementRow } from './layout.js';

// Wide enough for positions that were rounded in feet or miles.
const HEIGHT_TOLERANCE_M = 0.05;
const RANGE_TOLERANCE = 5e-4;
const FREQUENCY_TOLERANCE = 1e-6;
/** Rows of one time may each carry a reading of the gauge, and are averaged. */
const WATER_TOLERANCE_M = 0.5;

/** The rows of one time so far, by channel: a channel is one receiver at one frequency. */
export interface OpenStep extends Timed {
  readonly rows: Map<number, { readonly line: number; readonly reading?: Reading }>;
  readonly waterLevelsM: number[];
}

export const openStep = ({ time, label }: Timed): OpenStep => ({
  time,
  label,
  rows: new Map(),
  waterLevelsM: [],
});

/** The readings come in the scenario's order, whatever the order of the rows. */
export function closeStep({ time, label, rows, waterLevelsM }: OpenStep): TimeStep {
  const readings = [...rows].sort(([a], [b]) => a - b).flatMap(([, { reading }]) => reading ?? []);
  const waterLevelM = waterLevelsM.reduce((sum, each) => sum + each, 0) / waterLevelsM.length;
  return { time, label, readings, ...(waterLevelsM.length > 0 && { waterLevelM }) };
}

function addWaterLevel({ waterLevelsM }: OpenStep, row: MeasurementRow): void {
  const levelM = row.value('waterLevel');
  if (levelM === undefined) return;
  if (Math.abs(levelM - waterLevelsM[0]) > WATER_TOLERANCE_M)
    refuse(
      `the water level is ${levelM} m, but an earlier row of this time has ${waterLevelsM[0]} m. Give one level for each time.`,
      row.line,
    );
  waterLevelsM.push(levelM);
}

export const positionOf = ({ rangeM, heightM }: Receiver): string => `range ${rangeM} m, height ${heightM} m`;

/** In tolerances: up to 1 is a match. */
const separation = (receiver: Receiver, { rangeM, heightM }: Receiver): number =>
  Math.max(
    Math.abs(receiver.rangeM - rangeM) / (RANGE_TOLERANCE * receiver.rangeM),
    Math.abs(receiver.heightM - heightM) / HEIGHT_TOLERANCE_M,
  );

/** Matches rows to a scenario's receivers and frequencies. */
export class Channels {
  /** The source's frequency, the scenario's others, then those found in the rows. */
  readonly frequenciesHz: number[];
  private readonly receivers: readonly Receiver[];
  private lastReceiver = -1;

  constructor(
    scenario: Scenario,
    private readonly newFrequency: 'add' | 'refuse',
  ) {
    this.frequenciesHz = [scenario.source.frequencyHz, ...(scenario.otherFrequenciesHz ?? [])];
    this.receivers = scenario.receivers;
  }

  add(step: OpenStep, row: MeasurementRow): void {
    const receiver = this.receiverOf(row);
    const frequency = this.frequencyOf(row);
    const channel = frequency * this.receivers.length + receiver;
    const earlier = step.rows.get(channel);
    if (earlier)
      refuse(
        `duplicate row: line ${earlier.line} already gives the receiver at ${positionOf(this.receivers[receiver])} ` +
          `for this time. Remove one.${missingTimeHint(row)}`,
        row.line,
      );
    addWaterLevel(step, row);
    const signal = signalOf(row);
    const frequencyHz = frequency > 0 && { frequencyHz: this.frequenciesHz[frequency] };
    step.rows.set(channel, { line: row.line, reading: signal && { receiver, ...frequencyHz, ...signal } });
  }

  /** Whether the step that `row` belongs to has a row for every channel that its table can name. */
  isComplete(step: OpenStep, row: MeasurementRow): boolean {
    const frequencies = row.header.fields.has('frequency') ? this.frequenciesHz.length : 1;
    return step.rows.size === frequencies * this.receivers.length;
  }

  private receiverOf(row: MeasurementRow): number {
    const position = { rangeM: row.required('range'), heightM: row.required('height') };
    // Rows mostly come by time or by receiver, which spares the search.
    const likely = [(this.lastReceiver + 1) % this.receivers.length, Math.max(this.lastReceiver, 0)];
    this.lastReceiver =
      likely.find((index) => separation(this.receivers[index], position) === 0) ??
      this.search(position, row.line);
    return this.lastReceiver;
  }

  private search(position: Receiver, line: number): number {
    const separations = this.receivers.map((receiver) => separation(receiver, position));
    const nearest = separations.reduce((best, value, i) => (value < separations[best] ? i : best), 0);
    if (separations[nearest] <= 1) return nearest;
    return refuse(
      `the scenario has no receiver at ${positionOf(position)}; the nearest is at ` +
        `${positionOf(this.receivers[nearest])}. Add the receiver, or check the columns' units.`,
      line,
    );
  }

  private frequencyOf(row: MeasurementRow): number {
    if (!row.header.fields.has('frequency')) return 0;
    const frequencyHz = row.required('frequency');
    const known = this.frequenciesHz.findIndex((hz) => Math.abs(hz / frequencyHz - 1) <= FREQUENCY_TOLERANCE);
    if (known >= 0) return known;
    if (this.newFrequency === 'refuse')
      refuse(
        `the scenario has no frequency of ${frequencyHz} Hz. A live stream needs each one in advance: ` +
          'list it under otherFrequenciesHz.',
        row.line,
      );
    if (this.frequenciesHz.length === limits.frequencies)
      refuseSize(`the table has more than the limit of ${limits.frequencies} frequencies.`, row.line);
    return this.frequenciesHz.push(frequencyHz) - 1;
  }
}
