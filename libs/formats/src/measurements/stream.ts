import * as E from 'fp-ts/lib/Either.js';
import { Mapper, type ColumnMap } from '../table/mapping.js';
import { TableReader } from '../table/reader.js';
import { streamLines, type Line } from '../text/lines.js';
import { failureOf, quoted, refuse } from '../text/refusal.js';
import type { Parsed, TimeStep } from '../types.js';
import { lackingRows, unendedLine, type MayBeCut } from './cut.js';
import { Frequencies } from './frequencies.js';
import {
  columnsOf,
  placingFor,
  stepNumbering,
  type MappedScenario,
  type MeasurementOptions,
} from './gathering.js';
import { MEASUREMENTS, type MeasurementRow } from './layout.js';
import { addRow, closeStep, openStep, type OpenStep } from './step.js';

type Chunks = AsyncIterable<Uint8Array | string>;

async function* streamRows(chunks: Chunks, columns: ColumnMap): AsyncGenerator<[MeasurementRow, Line]> {
  const [mapper, table] = [new Mapper(columns), new TableReader(MEASUREMENTS)];
  for await (const lines of streamLines(chunks))
    for (const line of lines) for (const row of table.push(mapper.push(line))) yield [row, line];
  mapper.finish();
  table.finish();
}

async function* streamSteps(
  name: string,
  chunks: Chunks,
  scenario: MappedScenario,
  options: MeasurementOptions,
): AsyncGenerator<TimeStep & MayBeCut> {
  const numberOf = stepNumbering(scenario, options);
  const placing = placingFor(scenario, new Frequencies(scenario, 'refuse'), options);
  // A step stays here after it is given out, so that a late duplicate is still caught.
  let step: OpenStep | undefined;
  let isWaiting = false;
  let rowsBefore = 0;
  let cut: MayBeCut = {};
  for await (const [row, { isUnended }] of streamRows(chunks, columnsOf(scenario, options))) {
    if (isUnended) cut = unendedLine(name, row.line);
    const time = row.time();
    if (step && numberOf(time.time) < numberOf(step.time))
      refuse(
        `the time goes back from ${quoted(String(step.label))} to ${quoted(String(time.label))}. ` +
          'A stream must be in order of time; give other tables as files.',
        row.line,
      );
    if (!step || numberOf(step.time) !== numberOf(time.time)) {
      if (step && isWaiting) yield closeStep(step, placing);
      rowsBefore = step?.rows.size ?? 0;
      step = openStep(time);
    }
    addRow(step, row, placing);
    isWaiting = !placing.isComplete(step, row);
    if (!isWaiting) yield { ...closeStep(step, placing), ...cut };
  }
  if (step && isWaiting)
    yield {
      ...closeStep(step, placing),
      ...(options.isSaved && lackingRows(name, scenario, step, rowsBefore)),
      ...cut,
    };
}

/**
 * Reads measurements as they arrive, in constant memory. A time step is given out once it has a row for every
 * receiver and frequency, or else when a later step begins. A failure is the last item.
 */
export async function* streamMeasurements(
  name: string,
  chunks: Chunks,
  scenario: MappedScenario,
  options: MeasurementOptions = {},
): AsyncGenerator<Parsed<TimeStep & MayBeCut>> {
  try {
    for await (const step of streamSteps(name, chunks, scenario, options))
      if (step.time > (options.after ?? -Infinity)) yield E.right(step);
  } catch (error) {
    yield E.left(failureOf(name, error));
  }
}
