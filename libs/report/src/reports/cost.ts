import type { Cost } from 'ductwave/autodiff';
import { costFigures } from '../figures/cost.js';
import type { CostReportInput } from '../inputs.js';
import type { Markup } from '../markup.js';
import { figures, section, table } from '../page/blocks.js';
import { page, type Fact } from '../page/page.js';
import { significant } from '../wording.js';

const crossoverText = (size: Cost['crossover']['compiled']): string =>
  size === undefined ? 'not clearly, at the largest size that both modes reached' : `from size ${size}`;
const cell = (value: number | undefined): string => (value === undefined ? '' : significant(value, 3));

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
