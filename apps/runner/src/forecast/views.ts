import type { TimeLabel } from 'ductwave/formats';
import type { Band, ForecastCoverage, ForecastSample, Scenario, Status } from 'ductwave/inversion';
import type { ForecastStep } from 'ductwave/report';
import { writeCsv } from '#internal/formats';
import type { StepViews } from '../io/results.js';
import { fixed, growingTable, rounded, type Column } from '../io/table.js';

export type LabelledStep = Omit<ForecastStep, 'time'> & { readonly label: TimeLabel };

interface Heading {
  readonly time: TimeLabel;
  readonly status: Status;
  readonly frequencyHz: number;
}

/** A receiver, or a cell of a map. */
type Row = Heading &
  Pick<ForecastSample, 'rangeM' | 'heightM' | 'totalLossDb' | 'powerDbm' | 'marginDb' | 'band'>;
type CsvColumn = readonly [name: string, cell: (row: Row) => string | number | undefined];

const bandColumns = (name: string, unit: string, bandOf: (row: Row) => Band | undefined): CsvColumn[] =>
  (['median', 'low', 'high'] as const).map((part) => [
    `${name}_${part}_${unit}`,
    (row) => bandOf(row)?.[part],
  ]);

const when = <A>(given: unknown, ...items: A[]): A[] => (given === undefined ? [] : items);

const csvColumns = ({ budgetDbm, thresholdDbm }: Scenario): CsvColumn[] => [
  ['time', (row) => row.time],
  ['status', (row) => row.status],
  ['frequency_hz', (row) => row.frequencyHz],
  ['range_m', (row) => row.rangeM],
  ['height_m', (row) => row.heightM],
  ['total_loss_db', (row) => row.totalLossDb],
  ...bandColumns('total_loss', 'db', ({ band }) => band?.totalLossDb),
  ...when<CsvColumn>(
    budgetDbm,
    ['received_power_dbm', (row) => row.powerDbm],
    ...bandColumns('received_power', 'dbm', ({ band }) => band?.powerDbm),
  ),
  ...when<CsvColumn>(
    thresholdDbm,
    ['margin_db', (row) => row.marginDb],
    ['threshold_probability', ({ band }) => band?.thresholdProbability],
  ),
];

function csvOf(scenario: Scenario, rows: readonly Row[], header: boolean): string {
  const columns = csvColumns(scenario);
  return writeCsv(
    columns.map(([name]) => name),
    rows.map((row) => columns.map(([, cell]) => cell(row))),
    { header },
  );
}

const bandColumn = (unit: string, bandOf: (row: Row) => Band | undefined): Column<Row> => ({
  title: `95% band ${unit}`,
  width: '-100.0 to -100.0'.length,
  cell: (row) => {
    const band = bandOf(row);
    return band ? `${fixed(band.low, 1)} to ${fixed(band.high, 1)}` : '-';
  },
});

const tableColumns = (scenario: Scenario, firstLabel: TimeLabel): Column<Row>[] => [
  { title: 'time', cell: (row) => String(row.time), width: String(firstLabel).length },
  { title: 'status', cell: (row) => row.status, align: 'left', width: 'ambiguous'.length },
  ...when<Column<Row>>(scenario.otherFrequenciesHz?.[0], {
    title: 'GHz',
    cell: (row) => rounded(row.frequencyHz / 1e9),
    width: 6,
  }),
  { title: 'range m', cell: (row) => rounded(row.rangeM), width: 8 },
  { title: 'height m', cell: (row) => rounded(row.heightM) },
  { title: 'total loss dB', cell: (row) => fixed(row.totalLossDb, 1) },
  { title: 'median dB', cell: ({ band }) => fixed(band?.totalLossDb.median, 1) },
  bandColumn('dB', ({ band }) => band?.totalLossDb),
  ...when<Column<Row>>(
    scenario.budgetDbm,
    { title: 'power dBm', cell: (row) => fixed(row.powerDbm, 1) },
    bandColumn('dBm', ({ band }) => band?.powerDbm),
  ),
  ...when<Column<Row>>(
    scenario.thresholdDbm,
    { title: 'margin dB', cell: (row) => fixed(row.marginDb, 1) },
    { title: 'met %', cell: ({ band }) => fixed(100 * (band?.thresholdProbability ?? NaN), 0) },
  ),
];

export function forecastViews(scenario: Scenario): StepViews<LabelledStep> {
  const sign = scenario.iqConvention === 'engineering' ? -1 : 1;
  const rowsOf = ({ label, status, forecasts }: LabelledStep): Row[] =>
    forecasts.flatMap(({ frequencyHz, samples }) =>
      samples.map((sample) => ({ time: label, status, frequencyHz, ...sample, im: sign * sample.im })),
    );
  let table: ((rows: readonly Row[]) => string) | undefined;
  return {
    json: rowsOf,
    table: (step) => (table ??= growingTable(tableColumns(scenario, step.label)))(rowsOf(step)),
    csv: (step, { header }) => csvOf(scenario, rowsOf(step), header),
  };
}

function cellOf(
  { totalLossDb, powerDbm, marginDb, band }: ForecastCoverage,
  cell: number,
): Omit<Row, keyof Heading | 'rangeM' | 'heightM'> {
  const at = ({ median, low, high }: Band<Float64Array>): Band => ({
    median: median[cell],
    low: low[cell],
    high: high[cell],
  });
  return {
    totalLossDb: totalLossDb[cell],
    powerDbm: powerDbm?.[cell],
    marginDb: marginDb?.[cell],
    band: band && {
      totalLossDb: at(band.totalLossDb),
      powerDbm: band.powerDbm && at(band.powerDbm),
      thresholdProbability: band.thresholdProbability?.[cell],
    },
  };
}

/** A map in the columns of --out, one range at a time. */
export function* mapCsv(
  scenario: Scenario,
  heading: Heading,
  map: ForecastCoverage,
  header: boolean,
): Generator<string> {
  const { rangesM, heightsM } = map;
  for (const [r, rangeM] of rangesM.entries()) {
    const rows = heightsM.map((heightM, h) => ({
      ...heading,
      rangeM,
      heightM,
      ...cellOf(map, r * heightsM.length + h),
    }));
    yield csvOf(scenario, rows, header && r === 0);
  }
}
