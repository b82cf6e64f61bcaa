import type { Estimate } from 'ductwave/inversion';
import { badInput } from '../../../../common/src/errors.js';
import { checkOutputs, writeAtomically } from '../../io/output-file.js';
import { renderTable } from '../../io/table.js';
import { print, printJsonLines, tell, warn, warningsSoFar } from '../../io/terminal.js';
import type { ExperimentOptions } from '../options.js';
import { runInPool } from '../pool.js';
import { meanAndSpread } from '../statistics.js';
import { keyOf, seedsUpTo, trialsOf, trialsOfCase, type Study, type Trial } from '../study.js';
import { summarize, type Summary } from '../summary.js';
import type { Outcome } from '../trial.js';
import { cellsOf, recordsCsv } from '../views.js';
import { costOn } from './cost.js';
import { differencesFromPaper } from './differences.js';
import { figureData } from './figures.js';
import { PUBLISHED, TABLE_SNR_DB, type Figures } from './published.js';
import { COMPARED, FIGURES_FREQUENCY_HZ, paperStudy, type PaperCase } from './study.js';
import { figuresRecord, TABLE_COLUMNS, tableNotes, tableRows } from './table.js';

const DEFAULT_SEEDS = 5;
const DIFFERENCES_HEADING = 'Where we do not match the paper:';

/** A case with its outcomes, in the order of its seeds. */
type Finished = PaperCase & {
  readonly outcomes: readonly Outcome[];
  readonly summary: Summary;
};

async function runCases(study: Study<PaperCase>, workers?: number): Promise<Finished[]> {
  const meshCost = ({ caseIndex }: Trial): number =>
    1 / (study.cases[caseIndex].scenario.mesh?.dzM ?? Infinity);
  // The longest trials start first, so that no core idles at the end.
  const tasks = trialsOf(study)
    .sort((a, b) => meshCost(b) - meshCost(a))
    .map((trial) => ({ ...trial, keepEstimates: trial.seed === 1 }));
  const byKey = new Map<string, Outcome>();
  await runInPool(study, tasks, workers, (task, outcome) => void byKey.set(keyOf(task), outcome));
  return study.cases.map((one, caseIndex) => {
    const outcomes = trialsOfCase(study, caseIndex).flatMap((trial) => byKey.get(keyOf(trial)) ?? []);
    return {
      ...one,
      outcomes,
      summary: summarize(
        one,
        outcomes.map(({ result }) => result),
      ),
    };
  });
}

/** The costs are those of the case with the first seed, and the error is over all seeds. */
function figuresOf(
  finished: readonly Finished[],
  frequencyHz: number,
  source: (typeof COMPARED)[number],
): Figures {
  const own = finished.filter(
    ({ summary, method, snrDb }) =>
      summary.frequencyHz === frequencyHz && method === source && snrDb === TABLE_SNR_DB,
  );
  const { mesh, iterations, profileS } = own[0].summary;
  return {
    frequencyHz,
    source,
    dxM: mesh.dxM,
    dzM: mesh.dzM,
    ...costOn(own[0].scenario, mesh),
    iterations: iterations.mean,
    profileS: profileS.mean,
    error: meanAndSpread(own.flatMap(({ summary }) => summary.errorBySeed)),
  };
}

async function reportOf(
  study: Study,
  finished: readonly Finished[],
  ours: readonly Figures[],
  seeds: number,
): Promise<string> {
  const { paperReport } = await import('#internal/report');
  const drawn = finished.filter(
    ({ summary, seeds }) => summary.frequencyHz === FIGURES_FREQUENCY_HZ && seeds[0] === 1,
  );
  const foundBy = (wanted: PaperCase['method']): readonly Estimate[] =>
    drawn.filter(({ method, snrDb }) => method === wanted && snrDb === TABLE_SNR_DB)[0].outcomes[0].estimates;
  return paperReport({
    subject: 'M. S. Lytaev, Journal of Radio Electronics 2025 no. 3, doi 10.30898/1684-1719.2025.3.11',
    table: cellsOf(TABLE_COLUMNS, tableRows([...PUBLISHED, ...ours])),
    tableNotes: tableNotes(seeds),
    differences: differencesFromPaper(ours),
    errors: [...PUBLISHED, ...ours],
    snrDb: TABLE_SNR_DB,
    noiseSweep: drawn.map(({ method, snrDb, outcomes }) => ({
      method,
      snrDb,
      errors: outcomes[0].result.errors,
    })),
    ...figureData(
      study.history.map(({ profile }) => profile),
      { lbfgsb: foundBy('lbfgsb'), filter: foundBy('filter') },
    ),
    warnings: warningsSoFar(),
  });
}

export async function runPaper(options: ExperimentOptions): Promise<void> {
  const misplaced = (['store', 'fresh', 'shard', 'merge'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (misplaced)
    throw badInput(
      `--${misplaced} is for study files. The paper's experiment is timed on one machine, in one run.`,
    );
  checkOutputs(options.out, options.report);

  const seeds = options.seeds ?? DEFAULT_SEEDS;
  const study = paperStudy(seedsUpTo(seeds), options.report !== undefined);
  const finished = await runCases(study, options.workers);
  warn(...finished.flatMap(({ outcomes }) => outcomes[0].result.warnings));
  const ours = COMPARED.flatMap((source) =>
    PUBLISHED.map(({ frequencyHz }) => figuresOf(finished, frequencyHz, source)),
  );
  const all = [...PUBLISHED, ...ours];
  const statement = [
    DIFFERENCES_HEADING,
    ...differencesFromPaper(ours).map((sentence) => `- ${sentence}`),
  ].join('\n');

  if (options.json) {
    await printJsonLines(all.map(figuresRecord));
    tell(statement);
  } else {
    await print(
      `${renderTable(TABLE_COLUMNS, tableRows(all))}\n${tableNotes(seeds).join('\n')}\n\n${statement}\n`,
    );
  }
  if (options.out) writeAtomically(options.out, recordsCsv(all.map(figuresRecord)));
  if (options.report) writeAtomically(options.report, await reportOf(study, finished, ours, seeds));
}
