import type { Measurements, Scenario } from 'ductwave/inversion';
import { limits } from '../limits.js';
import { missingTimeHint } from '../table/series.js';
import { refuse, refuseSize } from '../text/refusal.js';
import type { Frequencies } from './frequencies.js';
import { isClutter, type MeasurementRow } from './layout.js';
import { byPlace, placeOf } from './places.js';
import { signalOf } from './signal.js';
import type { OpenStep, Placing } from './step.js';

/** Makes each row a receiver of its own, at the place that it gives. */
export class MovingReceivers implements Placing {
  constructor(
    private readonly scenario: Scenario,
    private readonly frequencies: Frequencies,
    private readonly after = -Infinity,
  ) {}

  add({ rows }: OpenStep, row: MeasurementRow): boolean {
    const { fields } = row.header;
    if (!fields.has('range') || !(fields.has('height') || isClutter(row)))
      refuse(
        'receivers that move need a range and a height, each in a column or in the headings, as in "power_dbm@10m".',
        row.header.line.number,
      );
    const signal = signalOf(row, this.scenario.floorDbm);
    const position = signal && placeOf(row, this.scenario);
    if (!position || (fields.has('frequency') && row.value('frequency') === undefined)) return false;
    if (rows.size === limits.movingReadings)
      refuseSize(
        `one step has more than the limit of ${limits.movingReadings} readings. ` +
          `Average neighbouring rows, or take a shorter window.${missingTimeHint(row)}`,
        row.line,
      );
    const reading = {
      receiver: rows.size,
      ...this.frequencies.stated(this.frequencies.indexOf(row)),
      ...signal,
    };
    rows.set(rows.size, { line: row.line, reading, taken: { time: row.time().time, position } });
    return true;
  }

  /** Nothing tells how many rows are to come. */
  isComplete(): boolean {
    return false;
  }

  readingsOf({ rows }: OpenStep): Pick<Measurements, 'readings' | 'positions'> {
    const kept = [...rows.values()]
      .flatMap(({ reading, taken }) =>
        reading && taken && taken.time > this.after ? { reading, ...taken } : [],
      )
      .sort((a, b) => byPlace(a.position, b.position));
    return {
      readings: kept.map(({ reading }, receiver) => ({ ...reading, receiver })),
      positions: kept.map(({ position }) => position),
    };
  }
}
