import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { Argument, Option, program } from 'commander';
import { messageOf } from '../../common/src/errors.js';
import { inChild } from './isolate.js';
import { fillPage, findingsText, targetsText } from './output/markdown.js';
import { loadResults, saveCharts, saveResults } from './output/store.js';
import type { Findings, Settings, Target } from './results.js';
import { type SuiteName, suites } from './suites.js';

const PAGE = 'docs/benchmarks.md';
const SUITE_NAMES = Object.keys(suites) as SuiteName[];

interface Options {
  readonly out: string;
  readonly quick: boolean;
  readonly terrain?: string;
  readonly docs: boolean;
}

async function runSuites(names: readonly SuiteName[], { out, quick, terrain }: Options): Promise<void> {
  const machine = `${cpus()[0]?.model ?? 'an unknown processor'}, ${availableParallelism()} cores, Node ${process.versions.node}`;
  const date = new Date().toISOString().slice(0, 10);
  const targets: Target[] = [];
  let results = loadResults(out);
  for (const name of names) {
    console.log(`## ${name}\n`);
    try {
      const settings: Settings = { quick, terrainFolder: terrain };
      const { value } = await inChild<Findings>(name, settings);
      const result = { ...value, date, machine, quick };
      results = { ...results, suites: { ...results.suites, [name]: result } };
      saveResults(out, results);
      targets.push(...result.targets);
      console.log(`${findingsText(result)}\n`);
    } catch (error) {
      console.error(`The ${name} suite failed: ${messageOf(error)}\n`);
      process.exitCode = 1;
    }
  }
  if (targets.length === 0) return;
  await saveCharts(out, results);
  console.log(
    `## targets\n\n${targetsText(targets)}\n\nWritten to ${out}, after ${process.uptime().toFixed(0)} s.`,
  );
}

program
  .name('npm run bench --')
  .description('Runs the benchmark suites, and writes JSON, a table and a chart.')
  .addArgument(new Argument('[suites...]', 'all by default').choices(SUITE_NAMES))
  .option('--out <folder>', 'where the results are kept', 'bench-results')
  .option('--quick', 'only see that the suites run', false)
  .addOption(new Option('--terrain <folder>', 'holds the three ITU-R SG3 profiles').env('DUCTWAVE_TERRAIN'))
  .option('--docs', `run nothing, and write the kept results into ${PAGE}`, false)
  .action(async (names: SuiteName[], options: Options) => {
    if (options.docs) writeFileSync(PAGE, fillPage(readFileSync(PAGE, 'utf8'), loadResults(options.out)));
    else await runSuites(names.length > 0 ? names : SUITE_NAMES, options);
  });

await program.parseAsync().catch((error) => program.error(messageOf(error), { exitCode: 2 }));
