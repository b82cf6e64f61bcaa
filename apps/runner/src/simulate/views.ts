import { writeFields } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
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

const PLACE_COLUMNS: readonly Column<Row>[] = [
  { title: 'range m', cell: (row) => rounded(row.rangeM), width: 8 },
  { title: 'height m', cell: (row) => rounded(row.heightM) },
  { title: 'total loss dB', cell: (row) => fixed(row.totalLossDb, 2) },
];
const POWER_COLUMN: Column<Row> = { title: 'power dBm', cell: (row) => fixed(row.powerDbm, 2) };
const MARGIN_COLUMN: Column<Row> = { title: 'margin dB', cell: (row) => fixed(row.marginDb, 2) };

const PART_COLUMNS: readonly Column<Row>[] = [
  { title: 'mechanism', cell: (row) => row.mechanism, align: 'left', width: 13 },
  { title: 'field dB', cell: (row) => fixed(row.lossDb, 2) },
  { title: 'scatter dB', cell: (row) => fixed(row.troposcatterLossDb, 2) },
  { title: 'gas dB', cell: (row) => fixed(row.gasLossDb, 2) },
  { title: 'factor dB', cell: (row) => fixed(row.propagationFactorDb, 2) },
  { title: 're', cell: (row) => row.re.toExponential(4), width: 11 },
  { title: 'im', cell: (row) => row.im.toExponential(4), width: 11 },
];

/** `labels` are those of a series of profiles; a single run has no time to show. */
export function fieldViews(
  scenario: Scenario,
  labels: readonly (number | string)[] | undefined,
): StepViews<SimulatedTime> {
  const manyFrequencies = Boolean(scenario.otherFrequenciesHz?.length);
  const rowsOf = ({ label, fields }: SimulatedTime): Row[] =>
    fields.flatMap(
      ({
        scene: {
          source: { frequencyHz },
        },
        samples,
      }) => samples.map((sample) => ({ time: labels && label, frequencyHz, ...sample })),
    );
  const timeWidth = labels?.reduce<number>((widest, label) => Math.max(widest, String(label).length), 0);
  const table = growingTable<Row>([
    ...(labels ? [{ title: 'time', cell: (row: Row) => String(row.time), width: timeWidth }] : []),
    ...(manyFrequencies ? [FREQUENCY_COLUMN] : []),
    ...PLACE_COLUMNS,
    ...(scenario.budgetDbm === undefined ? [] : [POWER_COLUMN]),
    ...(scenario.thresholdDbm === undefined ? [] : [MARGIN_COLUMN]),
    ...PART_COLUMNS,
  ]);
  return {
    json: rowsOf,
    table: (step) => table(rowsOf(step)),
    csv: ({ label, fields }, options) =>
      writeFields(
        fields.map(
          ({
            scene: {
              source: { frequencyHz },
            },
            samples,
          }) => ({
            label,
            samples,
            ...(manyFrequencies && { frequencyHz }),
          }),
        ),
        options,
      ),
  };
}
