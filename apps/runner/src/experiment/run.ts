import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { badInput } from '../../../common/src/errors.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { renderTable } from '../io/table.js';
import { print, printJsonLines, tell, warn, warningsSoFar } from '../io/terminal.js';
import type { ExperimentOptions, Shard } from './options.js';
import { runInPool } from './pool.js';
import { fingerprintOf, openStore, type Results } from './store.js';
import { loadStudy } from './study-file.js';
import { describeTrial, keyOf, trialsOf, trialsOfCase, type Study, type Trial } from './study.js';
import { summarize, type Summary } from './summary.js';
import { trialRunner } from './trial.js';
import { cellsOf, recordsCsv, summaryColumns, summaryJson, summaryNotes, summaryRecord } from './views.js';
import { worldOf } from './world.js';

const isIn =
  ({ number, count }: Shard = { number: 1, count: 1 }) =>
  (_trial: Trial, index: number): boolean =>
    index % count === number - 1;

function mergeStores(study: Study, folders: readonly string[]): Results {
  const absent = folders.find((folder) => !existsSync(folder));
  if (absent !== undefined)
    throw badInput(`there is no store ${absent}. Name the folders that the shards wrote.`);
  const fingerprint = fingerprintOf(study);
  const results = new Map(folders.flatMap((folder) => [...openStore(folder, fingerprint).load()]));
  const trials = trialsOf(study);
  const missing = trials.filter((trial) => !results.has(keyOf(trial)));
  if (missing.length === 0) return results;
  throw badInput(
    `${folders.join(', ')}: ${missing.length} of the ${trials.length} trials are missing, such as ${describeTrial(study, missing[0])}. Run the shards again: each does only what it has left.`,
  );
}

/** Summarises each case, in the study's order, as soon as all of its trials are in `results`. */
function collector(study: Study, results: Results): { summaries: Summary[]; takeReady: () => Summary[] } {
  const summaries: Summary[] = [];
  const takeReady = (): Summary[] => {
    const taken = summaries.length;
    for (const one of study.cases.slice(taken)) {
      const found = trialsOfCase(study, summaries.length).flatMap((trial) => results.get(keyOf(trial)) ?? []);
      if (found.length < one.seeds.length) break;
      for (const { warnings } of found) warn(...warnings);
      summaries.push(summarize(one, found));
    }
    return summaries.slice(taken);
  };
  return { summaries, takeReady };
}

async function writeReport(
  path: string,
  subject: string,
  study: Study,
  cases: readonly Summary[],
): Promise<void> {
  const { studyReport } = await import('#internal/report');
  const [example] = trialsOf(study);
  const html = studyReport({
    subject,
    history: worldOf(study, example).history,
    dated: study.dated,
    readings: study.readings,
    seeds: cases[0].seeds.length,
    table: cellsOf(summaryColumns(study.readings !== undefined), cases),
    tableNotes: summaryNotes(cases),
    cases,
    // The store keeps scores and no profiles, so one trial is run again to be drawn.
    example: trialRunner(study)(example).estimates,
    warnings: warningsSoFar(),
  });
  writeAtomically(path, html);
}

export async function runStudy(path: string, options: ExperimentOptions): Promise<void> {
  const study = loadStudy(path, options.seeds);
  const { shard, merge } = options;
  const folder = options.store ?? `${parse(path).name}.results`;
  const store = openStore(folder, fingerprintOf(study));
  checkOutputs(options.out, options.report);

  if (options.fresh) store.clear();
  const results = merge ? mergeStores(study, merge === true ? [folder] : merge) : store.load();
  const trials = trialsOf(study).filter(isIn(shard));
  const remaining = trials.filter((trial) => !results.has(keyOf(trial)));
  if (!merge && remaining.length < trials.length) {
    tell(`${trials.length - remaining.length} of ${trials.length} trials are already in ${folder}.`);
  }
  if (!merge) store.prepare();

  const { summaries, takeReady } = collector(study, results);
  const showReady = async (): Promise<void> => {
    const ready = takeReady();
    if (options.json && ready.length > 0) await printJsonLines(ready.map(summaryJson));
  };
  await showReady();
  await runInPool(study, remaining, options.workers, (trial, { result }) => {
    store.save(trial, result);
    results.set(keyOf(trial), result);
    return showReady();
  });

  if (shard)
    return tell(
      `Shard ${shard.number}/${shard.count} is done: its ${trials.length} trials are in ${folder}. When all are done, run the study with --merge.`,
    );
  if (!options.json)
    await print(
      `${renderTable(summaryColumns(study.readings !== undefined), summaries)}\n${summaryNotes(summaries).join('\n')}\n`,
    );
  if (options.out) writeAtomically(options.out, recordsCsv(summaries.map(summaryRecord)));
  if (options.report) await writeReport(options.report, path, study, summaries);
}
