import type { Reading, Scenario } from 'ductwave/inversion';
import { mappedText } from '../table/mapping.js';
import { mayBeSerial } from '../table/serial.js';
import { rowsOf } from '../table/reader.js';
import { groupByTime } from '../table/series.js';
import { attempt, counted, located, refuse } from '../text/refusal.js';
import type { Input, Parsed, TimeStep } from '../types.js';
import { positionOf } from './channels.js';
import { lackingRows, lastLineOf, unendedLine, type MayBeCut } from './cut.js';
import { boundedAt, floorWarning, piledFloor } from './floor.js';
import { Frequencies } from './frequencies.js';
import {
  columnsOf,
  placingFor,
  stepNumbering,
  type MappedScenario,
  type MeasurementOptions,
} from './gathering.js';
import { MEASUREMENTS } from './layout.js';
import { addRow, closeStep, openStep, type OpenStep } from './step.js';

export interface MeasurementFile {
  /** In order of time. */
  readonly steps: readonly (TimeStep & MayBeCut)[];
  /** The scenario given, with any further frequencies that the file holds. */
  readonly scenario: Scenario;
  readonly warnings: readonly string[];
}

/** So few rows to a time are a log of a moving receiver, and no sweep. */
const FEW_ROWS = 2;

function missingReadings(steps: readonly OpenStep[]): string[] {
  const gaps = steps.flatMap(({ missing }) => missing ?? []);
  if (gaps.length === 0) return [];
  const count = gaps.reduce((sum, gap) => sum + gap.count, 0);
  const first = gaps.reduce((line, gap) => Math.min(line, gap.firstLine), Infinity);
  return [`left out ${counted(count, 'missing reading')}, the first on line ${first}.`];
}

function thinSteps(steps: readonly OpenStep[]): string[] {
  const thin = steps.filter(({ rows }) => rows.size <= FEW_ROWS);
  return steps.length > 1 && 2 * thin.length > steps.length
    ? [
        'most times have only one or two rows, which say little about the air. Gather them into steps with --window.',
      ]
    : [];
}

/** Seconds of the day have the same size as serial dates, but seldom so many decimals. */
function serialDoubt(steps: readonly OpenStep[], { window = 0 }: MeasurementOptions): string[] {
  const isInRange = steps.every(({ label }) => typeof label === 'number' && mayBeSerial(label));
  const isOneWindow = window > 1 && steps.length === 1;
  return isInRange && (isOneWindow || steps.some(({ time }) => /\.\d{4}/.test(String(time))))
    ? [
        "the times look like a spreadsheet's dates, but are read as plain numbers, so a window counts in days. " +
          'To read them as dates, head or map their column as "time_serial".',
      ]
    : [];
}

/** Only a table that ends with its latest step can be a log that is still growing. */
function cutOf(name: string, text: string, steps: readonly OpenStep[], scenario: Scenario): MayBeCut {
  const [last, before] = [steps[steps.length - 1], steps.at(-2)];
  if (before && lastLineOf(before) > lastLineOf(last)) return {};
  return /[\r\n][ \t\cZ]*$/.test(text.slice(-100))
    ? lackingRows(name, scenario, last, before?.rows.size ?? 0)
    : unendedLine(name, lastLineOf(last));
}

function silentChannels(readings: readonly Reading[], { receivers, source }: Scenario): string[] {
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
export const readMeasurements = (
  input: Input,
  scenario: MappedScenario,
  options: MeasurementOptions = {},
): Parsed<MeasurementFile> =>
  attempt(input.name, () => {
    const numberOf = stepNumbering(scenario, options);
    const frequencies = new Frequencies(scenario, 'add');
    const placing = placingFor(scenario, frequencies, options);
    const text = mappedText(input, columnsOf(scenario, options));
    const open = groupByTime(
      rowsOf(text, MEASUREMENTS),
      openStep,
      (step, row) => addRow(step, row, placing),
      numberOf,
    );
    // The whole file is judged, so that a resumed run finds the same floor.
    const readings = open.flatMap(({ rows }) => [...rows.values()].flatMap(({ reading }) => reading ?? []));
    if (readings.length === 0)
      refuse(
        `no row holds a reading: every signal value${scenario.receiversMove ? ' or its place' : ''} is missing.`,
      );
    const floor = scenario.floorDbm === undefined ? piledFloor(readings) : undefined;
    const cut = options.isSaved ? cutOf(input.name, text, open, scenario) : {};
    const steps = open
      .filter(({ time }) => time > (options.after ?? -Infinity))
      .map((step) => ({ ...closeStep(step, placing), ...(step === open.at(-1) && cut) }));
    const otherFrequenciesHz = frequencies.allHz.slice(1);
    return {
      steps: floor ? steps.map((step) => boundedAt(floor, step)) : steps,
      scenario: otherFrequenciesHz.length > 0 ? { ...scenario, otherFrequenciesHz } : scenario,
      warnings: [
        ...serialDoubt(open, options),
        ...missingReadings(open),
        ...silentChannels(readings, scenario),
        ...(floor ? [floorWarning(floor)] : []),
        ...(scenario.receiversMove && options.window === undefined ? thinSteps(open) : []),
      ].map((text) => located(input.name, text)),
    };
  });
