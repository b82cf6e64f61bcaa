import type { Cell, Results, SuiteResult, Table, Target } from '../results.js';

function figure(cell: Cell): string {
  if (typeof cell === 'string' || Number.isInteger(cell)) return String(cell);
  if (Math.abs(cell) < 1e-3) return cell.toExponential(0);
  return Math.abs(cell) >= 99.95 ? cell.toFixed(0) : cell.toPrecision(3);
}

/** Padded, so that it reads as well in a terminal. */
function tableText({ columns, rows }: Table): string {
  const cells = [columns, ...rows].map((row) => row.map(figure));
  const widths = columns.map((_, i) => Math.max(3, ...cells.map((row) => row[i].length)));
  const isNumeric = columns.map((_, i) => rows.every((row) => typeof row[i] === 'number'));
  const rule = widths.map((width, i) => (isNumeric[i] ? ':' : '').padStart(width, '-'));
  const line = (row: readonly string[]): string =>
    `| ${row.map((text, i) => (isNumeric[i] ? text.padStart(widths[i]) : text.padEnd(widths[i]))).join(' | ')} |`;
  return cells.toSpliced(1, 0, rule).map(line).join('\n');
}

export const targetsText = (targets: readonly Target[]): string =>
  tableText({
    columns: ['Target', 'Measured', 'Limit', 'Verdict'],
    rows: targets.map(({ what, measured, bound, limit, met }) => [
      what,
      measured,
      `${bound} ${limit}`,
      met ? 'met' : 'MISSED',
    ]),
  });

export const findingsText = ({ table, notes }: SuiteResult): string =>
  [tableText(table), notes.map((note) => `- ${note}`).join('\n')].filter(Boolean).join('\n\n');

/** The generated parts of a report, by name: one for each suite, and one for all the targets. */
export function sections({ suites }: Results): Record<string, string> {
  const all = Object.values(suites);
  const origins = new Set(
    all.map(
      ({ date, machine, quick }) =>
        `Measured on ${date}: ${machine}.${quick ? ' A quick run, not to be quoted.' : ''}`,
    ),
  );
  return {
    targets: [...origins, targetsText(all.flatMap(({ targets }) => targets))].join('\n\n'),
    ...Object.fromEntries(Object.entries(suites).map(([name, suite]) => [name, findingsText(suite)])),
  };
}

export const reportText = (results: Results): string =>
  Object.entries(sections(results))
    .map(([name, text]) => `## ${name}\n\n${text}\n`)
    .join('\n');

const MARKED = /(<!-- bench:(\w+) -->)[^]*?(<!-- \/bench -->)/g;

/** Rewrites what stands between each `<!-- bench:NAME -->` and `<!-- /bench -->`. */
export function fillPage(page: string, results: Results): string {
  const quick = Object.keys(results.suites).filter((name) => results.suites[name].quick);
  if (quick.length > 0)
    throw new Error(`A quick run is not for the docs: run ${quick.join(' ')} again without --quick.`);
  const texts = sections(results);
  return page.replace(MARKED, (_, opening: string, name: string, closing: string) => {
    if (!(name in texts)) throw new Error(`There are no results for ${name}: run that suite first.`);
    return `${opening}\n\n${texts[name]}\n\n${closing}`;
  });
}
