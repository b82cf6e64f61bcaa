import { writeCsv } from '#internal/formats';
import { fixed, rounded, type Column } from '../io/table.js';
import type { MeanAndSpread } from './statistics.js';
import type { Summary } from './summary.js';

export const withSpread = ({ mean, sd }: MeanAndSpread, factor: number, digits: number): string =>
  fixed(factor * mean, digits) + (sd === undefined ? '' : ` ± ${fixed(factor * sd, digits)}`);

const percent = (share: number | undefined): string => fixed(share && 100 * share, 0);

const DUCT_COLUMN: Column<Summary> = { title: 'duct miss, m', cell: (row) => fixed(row.ductMissM, 1) };

export const summaryColumns = (inLevels: boolean): Column<Summary>[] => [
  { title: 'GHz', cell: (row) => rounded(row.frequencyHz / 1e9) },
  { title: inLevels ? 'noise dB' : 'SNR dB', cell: (row) => rounded(row.snrDb ?? row.noiseDb ?? NaN) },
  { title: 'receivers', cell: (row) => row.receivers, align: 'left' },
  { title: 'method', cell: (row) => row.method, align: 'left' },
  { title: 'error × 10³', cell: (row) => withSpread(row.error, 1e3, 2) },
  { title: 'miss, M', cell: (row) => fixed(row.miss, 2) },
  ...(inLevels ? [DUCT_COLUMN] : []),
  { title: 'in band %', cell: (row) => percent(row.inBandShare) },
  { title: 'flagged %', cell: (row) => percent(row.flaggedShare) },
  { title: 'wrong yet ok %', cell: ({ wrongYetOkShare: share }) => fixed(share && 100 * share, 1) },
  { title: 'iterations', cell: (row) => withSpread(row.iterations, 1, 1) },
  { title: 'ms a profile', cell: (row) => withSpread(row.profileS, 1e3, 1) },
];

export function summaryNotes(summaries: readonly Summary[]): string[] {
  const [{ seeds }] = summaries;
  const unchanged = new Set(summaries.map(({ firstGuessError }) => fixed(1e3 * firstGuessError, 1)));
  return [
    seeds.length > 1 ? `Mean ± standard deviation over ${seeds.length} seeds.` : 'One seed gives no spread.',
    `Keeping the scenario's profile throughout would give an error × 10³ of ${[...unchanged].join(' or ')}.`,
  ];
}

/** The same cells as the terminal's table, for a page. */
export const cellsOf = <Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): { columns: string[]; rows: string[][] } => ({
  columns: columns.map(({ title }) => title),
  rows: rows.map((row) => columns.map(({ cell }) => cell(row))),
});

export type FlatRecord = Readonly<Record<string, string | number | undefined>>;

const snakeCase = (name: string): string =>
  name.replace(/[A-Z]+/g, (capitals) => `_${capitals.toLowerCase()}`);

export const recordsCsv = (records: readonly FlatRecord[]): string =>
  writeCsv(
    Object.keys(records[0]).map(snakeCase),
    records.map((record) => Object.values(record)),
  );

export const summaryRecord = (summary: Summary): FlatRecord => ({
  frequencyHz: summary.frequencyHz,
  ...(summary.noiseDb === undefined ? { snrDb: summary.snrDb } : { noiseDb: summary.noiseDb }),
  receivers: summary.receivers,
  method: summary.method,
  trials: summary.seeds.length,
  error: summary.error.mean,
  errorSd: summary.error.sd,
  firstGuessError: summary.firstGuessError,
  inBandShare: summary.inBandShare,
  flaggedShare: summary.flaggedShare,
  iterations: summary.iterations.mean,
  iterationsSd: summary.iterations.sd,
  profileS: summary.profileS.mean,
  profileSdS: summary.profileS.sd,
  miss: summary.miss,
  wrongYetOkShare: summary.wrongYetOkShare,
  ...(summary.noiseDb !== undefined && { ductMissM: summary.ductMissM }),
});

export const summaryJson = (summary: Summary): object => ({
  ...summaryRecord(summary),
  seeds: summary.seeds,
  errorBySeed: summary.errorBySeed,
  errorByStep: summary.errorByStep.map(({ mean }) => mean),
  mesh: summary.mesh,
  truthMesh: summary.truthMesh,
});
