// What a recorded file and a live stream share: which rows form a step, and how they find their receivers.
import type { Scenario } from 'ductwave/inversion';
import type { ColumnMap } from '../table/mapping.js';
import { refuse } from '../text/refusal.js';
import { Channels } from './channels.js';
import type { Frequencies } from './frequencies.js';
import { MovingReceivers } from './moving.js';
import type { Placing } from './step.js';

export interface MeasurementOptions {
  /** For receivers that move: rows with the same floor(time / window) form one step. In the unit of the times. */
  readonly window?: number;
  /** Rows up to this time are left out, so that a resumed run takes only the rest of a window. */
  readonly after?: number;
  /** Adds to the scenario's map of the measurements' columns, and overrules it. */
  readonly columns?: ColumnMap;
  /** Set where steps are stored for good. Then any last step that may be unfinished has a `cutWarning`. */
  readonly isSaved?: boolean;
}

/** What `readScenario` gives. */
export interface MappedScenario extends Scenario {
  readonly columns?: ColumnMap;
}

export const columnsOf = (scenario: MappedScenario, { columns }: MeasurementOptions): ColumnMap => ({
  ...scenario.columns,
  ...columns,
});

/** Keeps the time 0.3 out of the third window of 0.1. */
const WINDOW_MARGIN = 1e-9;

/** Rows whose times give the same number form one step. */
export function stepNumbering(
  { receiversMove }: Scenario,
  { window }: MeasurementOptions,
): (time: number) => number {
  if (window === undefined) return (time) => time;
  if (!(window > 0 && window < Infinity)) refuse(`the window must be a time above 0, not ${window}.`);
  if (!receiversMove)
    refuse(
      'a time window gathers the rows of a receiver that moves, but the scenario lists its receivers. ' +
        'Write "receivers: from-measurements" there, or leave out the window.',
    );
  return (time) => Math.floor(time / window + WINDOW_MARGIN);
}

export const placingFor = (
  scenario: Scenario,
  frequencies: Frequencies,
  { after }: MeasurementOptions,
): Placing =>
  scenario.receiversMove
    ? new MovingReceivers(scenario, frequencies, after)
    : new Channels(scenario, frequencies);
