import { readPlaces, writeCsv } from '#internal/formats';
import { checkScenarioGradient, type Scenario, type ScenarioGradientCheck } from 'ductwave/inversion';
import type { Receiver } from 'ductwave/propagation';
import type { OutputOptions, ReceiverOptions } from '../arguments.js';
import { runFailure, unwrap } from '../../../common/src/errors.js';
import { loadScenario } from '../../../common/src/host.js';
import { readInput, terminalHost } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { atClutterPatches } from '../io/placed-scenario.js';
import { renderTable, type Column } from '../io/table.js';
import { print, printJsonLines, warn } from '../io/terminal.js';

interface GradcheckOptions extends OutputOptions, ReceiverOptions {
  readonly amplitudeOnly?: boolean;
}

type Row = ScenarioGradientCheck['rows'][number];
type Comparison = ScenarioGradientCheck['comparisons'][number];

const VERDICTS: Record<ScenarioGradientCheck['verdict'], string> = {
  right: 'The derivatives agree.',
  wrong: 'The derivatives disagree.',
  'cannot tell':
    'No derivative is shown to be wrong, but finite differences are too coarse to confirm them all.',
};

const ROW_COLUMNS: readonly Column<Row>[] = [
  { title: 'unknown', cell: (row) => row.name, align: 'left' },
  { title: 'forward', cell: (row) => row.forward.toExponential(9) },
  { title: 'reverse', cell: (row) => row.reverse.toExponential(9) },
  { title: 'finite difference', cell: (row) => row.finiteDifference.toExponential(9) },
  { title: 'its error', cell: (row) => row.finiteDifferenceError.toExponential(1) },
  { title: 'verdict', cell: (row) => row.verdict, align: 'left' },
];

const COMPARISON_COLUMNS: readonly Column<Comparison>[] = [
  { title: 'comparison', cell: (row) => row.name, align: 'left' },
  { title: 'difference', cell: (row) => row.difference.toExponential(1) },
  { title: 'limit', cell: (row) => row.limit.toExponential(1) },
  { title: 'verdict', cell: (row) => row.verdict, align: 'left' },
];

const asText = ({ rows, comparisons, verdict }: ScenarioGradientCheck): string =>
  `${renderTable(ROW_COLUMNS, rows)}\n${renderTable(COMPARISON_COLUMNS, comparisons)}\n${VERDICTS[verdict]}\n`;

const asCsv = ({ rows }: ScenarioGradientCheck): string =>
  writeCsv(
    ['unknown', 'forward', 'reverse', 'finite_difference', 'finite_difference_error', 'verdict'],
    rows.map((row) => [
      row.name,
      row.forward,
      row.reverse,
      row.finiteDifference,
      row.finiteDifferenceError,
      row.verdict,
    ]),
  );

/** None where the receivers move and nothing says where. */
function positionsOf(scenario: Scenario, { at, readings }: ReceiverOptions): readonly Receiver[] | undefined {
  if (at === undefined && scenario.receiversMove) return undefined;
  const receivers = at === undefined ? scenario.receivers : unwrap(readPlaces(readInput(at), scenario));
  return readings === 'clutter' ? atClutterPatches({ ...scenario, receivers }).receivers : receivers;
}

export async function runGradcheck(path: string, options: GradcheckOptions): Promise<void> {
  const scenario = loadScenario(terminalHost, path);
  const [{ amplitudeOnly, readings }, positions] = [options, positionsOf(scenario, options)];
  checkOutputs(options.out, options.report);
  const check = unwrap(checkScenarioGradient(scenario, { amplitudeOnly, readings, positions }), path);
  warn(...check.warnings);
  await (options.json ? printJsonLines([check]) : print(asText(check)));
  if (options.out) writeAtomically(options.out, asCsv(check));
  if (options.report) {
    const { gradientReport } = await import('ductwave/report');
    writeAtomically(options.report, gradientReport({ subject: path, check }));
  }
  if (check.verdict === 'wrong') {
    const wrong = [...check.rows, ...check.comparisons].filter(({ verdict }) => verdict === 'wrong');
    throw runFailure(`${path}: the derivatives disagree in: ${wrong.map(({ name }) => name).join('; ')}.`);
  }
}
