import type { Scenario } from 'ductwave/inversion';
import * as E from 'fp-ts/lib/Either.js';
import { TableReader } from '../table/reader.js';
import { streamLines } from '../text/lines.js';
import { failureOf, quoted, refuse } from '../text/refusal.js';
import type { Parsed, TimeStep } from '../types.js';
import { Frequencies } from './frequencies.js';
import { placingFor, stepNumbering, type MeasurementOptions } from './gathering.js';
import { MEASUREMENTS, type MeasurementRow } from './layout.js';
import { addRow, closeStep, openStep, type OpenStep } from './step.js';

type Chunks = AsyncIterable<Uint8Array | string>;

async function* streamRows(chunks: Chunks): AsyncGenerator<MeasurementRow> {
  const table = new TableReader(MEASUREMENTS);
  for await (const lines of streamLines(chunks))
    for (const line of lines) {
      const row = table.push(line);
      if (row) yield row;
    }
  table.finish();
}

async function* streamSteps(
  chunks: Chunks,
  scenario: Scenario,
  options: MeasurementOptions,
): AsyncGenerator<TimeStep> {
  const numberOf = stepNumbering(scenario, options);
  const placing = placingFor(scenario, new Frequencies(scenario, 'refuse'), options);
  // A step stays here after it is given out, so that a late duplicate is still caught.
  let step: OpenStep | undefined;
  let isWaiting = false;
  for await (const row of streamRows(chunks)) {
    const time = row.time();
    if (step && numberOf(time.time) < numberOf(step.time))
      refuse(
        `the time goes back from ${quoted(String(step.label))} to ${quoted(String(time.label))}. ` +
          'A stream must be in order of time; give other tables as files.',
        row.line,
      );
    if (!step || numberOf(step.time) !== numberOf(time.time)) {
      if (step && isWaiting) yield closeStep(step, placing);
      step = openStep(time);
    }
    addRow(step, row, placing);
    isWaiting = !placing.isComplete(step, row);
    if (!isWaiting) yield closeStep(step, placing);
  }
  if (step && isWaiting) yield closeStep(step, placing);
}

/**
 * Reads measurements as they arrive, in constant memory. A time step is given out once it has a row for every
 * receiver and frequency, or else when a later step begins. A failure is the last item.
 */
export async function* streamMeasurements(
  name: string,
  chunks: Chunks,
  scenario: Scenario,
  options: MeasurementOptions = {},
): AsyncGenerator<Parsed<TimeStep>> {
  try {
    for await (const step of streamSteps(chunks, scenario, options))
      if (step.time > (options.after ?? -Infinity)) yield E.right(step);
  } catch (error) {
    yield E.left(failureOf(name, error));
  }
}
