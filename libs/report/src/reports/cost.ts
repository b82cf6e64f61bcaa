import type { Cost, CostRow, Method } from 'ductwave/autodiff';
import { decadeAxis } from '../drawing/axes.js';
import type { Figure } from '../drawing/chart.js';
import { MUTED, SERIES } from '../drawing/colours.js';
import { curvesFigure } from '../figures/curves.js';
import type { CostReportInput } from '../inputs.js';
import type { Markup } from '../markup.js';
import { figures, section, table } from '../page/blocks.js';
import { page, type Fact } from '../page/page.js';
import { extent } from '../sampling.js';
import { significant } from '../wording.js';

const CURVES: readonly (readonly [Method, string, string])[] = [
  ['differences', 'Differences', SERIES[1]],
  ['forward', 'Forward', SERIES[0]],
  ['reverse', 'Reverse', SERIES[2]],
  ['value', 'The value alone', MUTED],
];

/** Less than this is within the noise of measuring it, and a logarithmic axis has no place for 0. */
const LEAST_KB = 1;

function costFigure(
  rows: readonly CostRow[],
  title: string,
  label: string,
  valueOf: (row: CostRow) => number | undefined,
): Figure[] {
  const measured = rows.flatMap((row) =>
    [valueOf(row) ?? []].flat().map((y) => ({ method: row.method, x: row.size, y })),
  );
  if (measured.length === 0) return [];
  const unit = rows.every(({ size, inputs }) => size === inputs) ? 'inputs' : 'as the problem counts it';
  return [
    curvesFigure({
      title,
      x: decadeAxis(`Size (${unit})`, extent(measured.map(({ x }) => x))),
      y: decadeAxis(label, extent(measured.map(({ y }) => y))),
      curves: CURVES.map(([method, name, colour]) => ({
        label: name,
        colour,
        shape: method === 'value' ? 'dashed' : 'line',
        points: measured.filter((point) => point.method === method),
      })),
    }),
  ];
}

const crossoverText = (size: Cost['crossover']['compiled']): string =>
  size === undefined ? 'not clearly, at the largest size' : `from size ${size}`;
const cell = (value: number | undefined): string => (value === undefined ? '' : significant(value, 3));

export function costFigures({ rows }: Cost): Figure[] {
  const kinds = [false, true].map(
    (compiled) =>
      [rows.filter((row) => row.compiled === compiled), compiled ? 'compiled' : 'interpreted'] as const,
  );
  return [
    ...kinds.flatMap(([own, kind]) => costFigure(own, `Time, ${kind}`, 'One call (ms)', ({ ms }) => ms)),
    ...kinds.flatMap(([own, kind]) =>
      costFigure(own, `Memory, ${kind}`, 'Memory (kB)', ({ bytes }) =>
        bytes === undefined ? undefined : Math.max(LEAST_KB, bytes / 1e3),
      ),
    ),
  ];
}

export const costFacts = ({ crossover }: Cost): Fact[] => [
  ['Interpreted, reverse mode is quicker', crossoverText(crossover.interpreted)],
  ['Compiled, reverse mode is quicker', crossoverText(crossover.compiled)],
];

export const costTable = ({ rows }: Cost): Markup =>
  table({
    columns: ['Size', 'Method', 'Compiled', 'One call (ms)', 'Set-up (ms)', 'Memory (kB)', 'Relative error'],
    rows: rows
      .filter(({ skipped }) => !skipped)
      .map((row) => [
        String(row.size),
        row.method,
        row.compiled ? 'yes' : 'no',
        ...[row.ms, row.setUpMs, row.bytes && row.bytes / 1e3, row.error].map(cell),
      ]),
  });

/** The page that compares the cost of each way of differentiating. */
export const costReport = ({ subject, warnings = [], cost }: CostReportInput): string =>
  page({
    title: 'The cost of differentiating',
    subject,
    warnings,
    facts: costFacts(cost),
    sections: [
      section('Cost against size', figures(costFigures(cost))),
      section('Every measurement', costTable(cost)),
    ],
  });
