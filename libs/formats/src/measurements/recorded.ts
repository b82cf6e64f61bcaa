import type { Scenario } from 'ductwave/inversion';
import { rowsOf } from '../table/reader.js';
import { groupByTime } from '../table/series.js';
import { decode } from '../text/decode.js';
import { attempt, counted, located, refuse } from '../text/refusal.js';
import type { Input, Parsed, TimeStep } from '../types.js';
import { Channels, closeStep, openStep, positionOf, type OpenStep } from './channels.js';
import { MEASUREMENTS } from './layout.js';

export interface MeasurementFile {
  /** In order of time. */
  readonly steps: readonly TimeStep[];
  /** The scenario given, with any further frequencies that the file holds. */
  readonly scenario: Scenario;
  readonly warnings: readonly string[];
}

function missingReadings(steps: readonly OpenStep[]): string[] {
  const lines = steps.flatMap(({ rows }) =>
    [...rows.values()].flatMap(({ line, reading }) => (reading ? [] : line)),
  );
  if (lines.length === 0) return [];
  const first = lines.reduce((a, b) => Math.min(a, b));
  return [`left out ${counted(lines.length, 'missing reading')}, the first on line ${first}.`];
}

function silentChannels(steps: readonly TimeStep[], { receivers, source }: Scenario): string[] {
  const readings = steps.flatMap((step) => step.readings);
  if (readings.length === 0) refuse('no row holds a reading: every signal value is missing.');
  const heard = new Set(readings.map(({ receiver }) => receiver));
  const silent = receivers.filter((_, index) => !heard.has(index));
  return [
    ...(silent.length > 0
      ? [
          `no readings for ${counted(silent.length, 'receiver')} of the scenario, the first at ${positionOf(silent[0])}.`,
        ]
      : []),
    ...(readings.every(({ frequencyHz }) => frequencyHz !== undefined)
      ? [
          `no readings at the scenario's frequency of ${source.frequencyHz} Hz; the file's frequencies are used.`,
        ]
      : []),
  ];
}

/** Reads a whole table of measurements, with its rows in any order. */
export const readMeasurements = (input: Input, scenario: Scenario): Parsed<MeasurementFile> =>
  attempt(input.name, () => {
    const channels = new Channels(scenario, 'add');
    const open = groupByTime(rowsOf(decode(input), MEASUREMENTS), openStep, (step, row) =>
      channels.add(step, row),
    );
    const steps = open.map(closeStep);
    const otherFrequenciesHz = channels.frequenciesHz.slice(1);
    return {
      steps,
      scenario: otherFrequenciesHz.length > 0 ? { ...scenario, otherFrequenciesHz } : scenario,
      warnings: [...missingReadings(open), ...silentChannels(steps, scenario)].map((text) =>
        located(input.name, text),
      ),
    };
  });
