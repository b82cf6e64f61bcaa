import type { Scenario } from 'ductwave/inversion';
import * as E from 'fp-ts/lib/Either.js';
import { TableReader } from '../table/reader.js';
import { streamLines } from '../text/lines.js';
import { failureOf, quoted, refuse } from '../text/refusal.js';
import type { Parsed, TimeStep } from '../types.js';
import { Channels, closeStep, openStep, type OpenStep } from './channels.js';
import { MEASUREMENTS, type MeasurementRow } from './layout.js';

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

async function* streamSteps(chunks: Chunks, scenario: Scenario): AsyncGenerator<TimeStep> {
  const channels = new Channels(scenario, 'refuse');
  // A step stays here after it is given out, so that a late duplicate is still caught.
  let step: OpenStep | undefined;
  let isWaiting = false;
  for await (const row of streamRows(chunks)) {
    const time = row.time();
    if (step && time.time < step.time)
      refuse(
        `the time goes back from ${quoted(String(step.label))} to ${quoted(String(time.label))}. ` +
          'A stream must be in order of time; give other tables as files.',
        row.line,
      );
    if (step?.time !== time.time) {
      if (step && isWaiting) yield closeStep(step);
      step = openStep(time);
    }
    channels.add(step, row);
    isWaiting = !channels.isComplete(step, row);
    if (!isWaiting) yield closeStep(step);
  }
  if (step && isWaiting) yield closeStep(step);
}

/**
 * Reads measurements as they arrive, in constant memory. A time step is given out once it has a row for every
 * receiver and frequency, or else when a later time begins. A failure is the last item.
 */
export async function* streamMeasurements(
  name: string,
  chunks: Chunks,
  scenario: Scenario,
): AsyncGenerator<Parsed<TimeStep>> {
  try {
    for await (const step of streamSteps(chunks, scenario)) yield E.right(step);
  } catch (error) {
    yield E.left(failureOf(name, error));
  }
}
