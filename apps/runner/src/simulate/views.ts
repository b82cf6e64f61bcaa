import { writeFields } from 'ductwave/formats';
import type { Scenario } from 'ductwave/inversion';
import type { Sample } from 'ductwave/propagation';
import { writeLevels } from '#internal/formats';
import type { StepViews } from '../io/results.js';
import { fixed, growingTable, rounded, type Column } from '../io/table.js';
import type { Recorded, RecordingOptions } from './recording.js';

export interface SimulatedTime {
  readonly label: number | string;
  readonly fields: readonly Recorded[];
}

interface Row extends Sample {
  readonly time?: number | string;
  readonly frequencyHz: number;
  readonly clutterDb?: number;
  readonly readingDb?: number;
}

type LevelKey = 'clutterDb' | 'readingDb';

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
const LEVEL_COLUMNS: Record<LevelKey, Column<Row>> = {
  clutterDb: { title: 'clutter dB', cell: (row) => fixed(row.clutterDb, 2) },
  readingDb: { title: 'reading dB', cell: (row) => fixed(row.readingDb, 2) },
};

const PART_COLUMNS: readonly Column<Row>[] = [
  { title: 'mechanism', cell: (row) => row.mechanism, align: 'left', width: 13 },
  { title: 'field dB', cell: (row) => fixed(row.lossDb, 2) },
  { title: 'scatter dB', cell: (row) => fixed(row.troposcatterLossDb, 2) },
  { title: 'gas dB', cell: (row) => fixed(row.gasLossDb, 2) },
  { title: 'factor dB', cell: (row) => fixed(row.propagationFactorDb, 2) },
  { title: 're', cell: (row) => row.re.toExponential(4), width: 11 },
  { title: 'im', cell: (row) => row.im.toExponential(4), width: 11 },
];

/** A power or a loss that is recorded as it is has its field already. */
function levelKeyOf({ floorDbm }: Scenario, { readings, noiseDb }: RecordingOptions): LevelKey | undefined {
  if (readings === 'clutter') return 'clutterDb';
  return noiseDb !== undefined || (readings === 'power' && floorDbm !== undefined) ? 'readingDb' : undefined;
}

/** `labels` are those of a series of profiles; a single run has no time to show. */
export function fieldViews(
  scenario: Scenario,
  labels: readonly (number | string)[] | undefined,
  recording: RecordingOptions,
): StepViews<SimulatedTime> {
  const manyFrequencies = Boolean(scenario.otherFrequenciesHz?.length);
  const { readings = 'field' } = recording;
  const levelKey = levelKeyOf(scenario, recording);
  const rowsOf = ({ label, fields }: SimulatedTime): Row[] =>
    fields.flatMap(({ scene, samples, levelsDb }) =>
      samples.map((sample, i) => ({
        time: labels && label,
        frequencyHz: scene.source.frequencyHz,
        ...sample,
        ...(levelKey && { [levelKey]: levelsDb?.[i] }),
      })),
    );
  const timeWidth = labels?.reduce<number>((widest, label) => Math.max(widest, String(label).length), 0);
  const table = growingTable<Row>([
    ...(labels ? [{ title: 'time', cell: (row: Row) => String(row.time), width: timeWidth }] : []),
    ...(manyFrequencies ? [FREQUENCY_COLUMN] : []),
    ...PLACE_COLUMNS,
    ...(scenario.budgetDbm === undefined ? [] : [POWER_COLUMN]),
    ...(scenario.thresholdDbm === undefined ? [] : [MARGIN_COLUMN]),
    ...(levelKey ? [LEVEL_COLUMNS[levelKey]] : []),
    ...PART_COLUMNS,
  ]);
  return {
    json: rowsOf,
    table: (step) => table(rowsOf(step)),
    csv: ({ label, fields }, options) => {
      const timed = fields.map(({ scene, samples, levelsDb = [] }) => ({
        label,
        frequencyHz: manyFrequencies ? scene.source.frequencyHz : undefined,
        samples,
        levelsDb,
      }));
      if (readings === 'field') return writeFields(timed, options);
      const rows = timed.flatMap(({ frequencyHz, samples, levelsDb }) =>
        samples.map(({ rangeM, heightM }, i) => ({ label, frequencyHz, rangeM, heightM, db: levelsDb[i] })),
      );
      return writeLevels(readings, rows, options);
    },
  };
}
