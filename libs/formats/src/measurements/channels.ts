import { CLUTTER_HEIGHT_M } from '#internal/inversion';
import type { Measurements, Scenario } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import { missingTimeHint } from '../table/series.js';
import { quoted, refuse } from '../text/refusal.js';
import type { Frequencies } from './frequencies.js';
import { isClutter, type MeasurementRow } from './layout.js';
import { signalOf } from './signal.js';
import type { OpenStep, Placing } from './step.js';

// Wide enough for positions that were rounded in feet or miles.
const HEIGHT_TOLERANCE_M = 0.05;
const RANGE_TOLERANCE = 5e-4;

export const positionOf = ({ rangeM, heightM }: Receiver): string => `range ${rangeM} m, height ${heightM} m`;

/** In tolerances: up to 1 is a match. */
const separation = (receiver: Receiver, { rangeM, heightM }: Receiver): number =>
  Math.max(
    Math.abs(receiver.rangeM - rangeM) / (RANGE_TOLERANCE * receiver.rangeM),
    Math.abs(receiver.heightM - heightM) / HEIGHT_TOLERANCE_M,
  );

/** Matches rows to a scenario's receivers. A step holds them by channel: one receiver at one frequency. */
export class Channels implements Placing {
  private readonly receivers: readonly Receiver[];
  private lastReceiver = -1;

  constructor(
    private readonly scenario: Scenario,
    private readonly frequencies: Frequencies,
  ) {
    this.receivers = scenario.receivers;
  }

  add(step: OpenStep, row: MeasurementRow): boolean {
    const receiver = this.receiverOf(row);
    const frequency = this.frequencies.indexOf(row);
    const channel = frequency * this.receivers.length + receiver;
    const earlier = step.rows.get(channel);
    if (earlier)
      refuse(
        `duplicate row: line ${earlier.line} already gives the receiver at ${positionOf(this.receivers[receiver])} ` +
          `for this time. Remove one.${missingTimeHint(row)}`,
        row.line,
      );
    const signal = signalOf(row, this.scenario.floorDbm);
    const reading = signal && { receiver, ...this.frequencies.stated(frequency), ...signal };
    step.rows.set(channel, { line: row.line, reading });
    return reading !== undefined;
  }

  /** Once it has a row for every channel that its table can name. */
  isComplete(step: OpenStep, row: MeasurementRow): boolean {
    const frequencies = row.header.fields.has('frequency') ? this.frequencies.allHz.length : 1;
    return step.rows.size === frequencies * this.receivers.length;
  }

  /** In the scenario's order, whatever the order of the rows. */
  readingsOf({ rows }: OpenStep): Pick<Measurements, 'readings'> {
    return { readings: [...rows].sort(([a], [b]) => a - b).flatMap(([, { reading }]) => reading ?? []) };
  }

  private receiverOf(row: MeasurementRow): number {
    const given = (key: 'range' | 'height'): number | undefined =>
      row.header.fields.has(key) ? row.required(key) : undefined;
    const [rangeM, heightM] = [given('range'), isClutter(row) ? CLUTTER_HEIGHT_M : given('height')];
    const position =
      rangeM === undefined || heightM === undefined
        ? this.completed(rangeM, heightM, row)
        : { rangeM, heightM };
    // Rows mostly come by time or by receiver, which spares the search.
    const likely = [(this.lastReceiver + 1) % this.receivers.length, Math.max(this.lastReceiver, 0)];
    this.lastReceiver =
      likely.find((index) => separation(this.receivers[index], position) === 0) ?? this.search(position, row);
    return this.lastReceiver;
  }

  /** A wide table's heading need only say enough to tell its receiver from the others. */
  private completed(
    rangeM: number | undefined,
    heightM: number | undefined,
    { header }: MeasurementRow,
  ): Receiver {
    const near = (receiver: Receiver): Receiver => ({
      rangeM: rangeM ?? receiver.rangeM,
      heightM: heightM ?? receiver.heightM,
    });
    const [first, ...others] = this.receivers.filter((receiver) => separation(receiver, near(receiver)) <= 1);
    const rival = others.find((other) => separation(near(first), near(other)) > 0);
    if (first && !rival) return near(first);
    const heading = quoted(
      [...header.fields.values()].find(({ constant }) => constant !== undefined)?.text ?? '',
    );
    return refuse(
      rival
        ? `the column ${heading} fits the receivers at ${positionOf(first)} and at ${positionOf(rival)}. Map it to a heading with both lengths, such as "power_dbm@10m@5km".`
        : `the scenario has no receiver for the column ${heading}. Add the receiver, or map the column to "ignore".`,
      header.line.number,
    );
  }

  private search(position: Receiver, row: MeasurementRow): number {
    const separations = this.receivers.map((receiver) => separation(receiver, position));
    const nearest = separations.reduce((best, value, i) => (value < separations[best] ? i : best), 0);
    if (separations[nearest] <= 1) return nearest;
    const remedy = isClutter(row)
      ? `Clutter comes from ${CLUTTER_HEIGHT_M} m above the sea: list its ranges with that height, or`
      : "Add the receiver, or check the columns' units. If it moves,";
    return refuse(
      `the scenario has no receiver at ${positionOf(position)}; the nearest is at ` +
        `${positionOf(this.receivers[nearest])}. ${remedy} write "receivers: from-measurements" in the scenario.`,
      row.line,
    );
  }
}
