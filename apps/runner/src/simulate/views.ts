import { writeFields } from 'ductwave/formats';
import type { Sample } from 'ductwave/propagation';
import type { StepViews } from '../io/results.js';
import { fixed, growingTable, rounded, type Column } from '../io/table.js';
import type { Field } from './fields.js';

export interface SimulatedTime {
  readonly label: number | string;
  readonly fields: readonly Field[];
}

interface Row extends Sample {
  readonly time?: number | string;
  readonly frequencyHz: number;
}

const FREQUENCY_COLUMN: Column<Row> = {
  title: 'GHz',
  cell: (row) => rounded(row.frequencyHz / 1e9),
  width: 6,
};

const SAMPLE_COLUMNS: readonly Column<Row>[] = [
  { title: 'range m', cell: (row) => rounded(row.rangeM), width: 8 },
  { title: 'height m', cell: (row) => rounded(row.heightM) },
  { title: 'loss dB', cell: (row) => fixed(row.lossDb, 2) },
  { title: 'factor dB', cell: (row) => fixed(row.propagationFactorDb, 2) },
  { title: 're', cell: (row) => row.re.toExponential(4), width: 11 },
  { title: 'im', cell: (row) => row.im.toExponential(4), width: 11 },
];

/** `labels` are those of a series of profiles; a single run has no time to show. */
export function fieldViews(
  labels: readonly (number | string)[] | undefined,
  manyFrequencies: boolean,
): StepViews<SimulatedTime> {
  const rowsOf = ({ label, fields }: SimulatedTime): Row[] =>
    fields.flatMap(({ source: { frequencyHz }, samples }) =>
      samples.map((sample) => ({ time: labels && label, frequencyHz, ...sample })),
    );
  const timeWidth = labels?.reduce<number>((widest, label) => Math.max(widest, String(label).length), 0);
  const table = growingTable<Row>([
    ...(labels ? [{ title: 'time', cell: (row: Row) => String(row.time), width: timeWidth }] : []),
    ...(manyFrequencies ? [FREQUENCY_COLUMN] : []),
    ...SAMPLE_COLUMNS,
  ]);
  return {
    json: rowsOf,
    table: (step) => table(rowsOf(step)),
    csv: ({ label, fields }, options) =>
      writeFields(
        fields.map(({ source: { frequencyHz }, samples }) => ({
          label,
          samples,
          ...(manyFrequencies && { frequencyHz }),
        })),
        options,
      ),
  };
}
