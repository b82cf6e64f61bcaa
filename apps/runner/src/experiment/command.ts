import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerBetween, withExamples, withOutputs } from '../arguments.js';
import { MAX_SEEDS, type ExperimentOptions, type Shard } from './options.js';

function parseShard(text: string): Shard {
  const [number, count] = /^\d{1,9}\/\d{1,9}$/.test(text) ? text.split('/').map(Number) : [];
  if (number >= 1 && number <= count) return { number, count };
  throw new InvalidArgumentError('Give i/n with i from 1 to n, such as 3/8.');
}

export function addExperiment(program: Command): void {
  const command = program
    .command('experiment')
    .description('run a synthetic study: simulate, add noise, invert and score')
    .argument('<study>', 'a JSON or YAML study file, or "paper" for the experiment of Lytaev (2025)')
    .option(
      '--seeds <n>',
      "run the noise seeds 1 to n, in place of the study's",
      integerBetween(1, MAX_SEEDS),
    )
    .option(
      '--workers <n>',
      'how many trials run at once (default: one for each core)',
      integerBetween(1, 1024),
    )
    .option(
      '--store <folder>',
      "where finished trials are kept, to resume from (default: the study's name + .results)",
    )
    .addOption(new Option('--fresh', 'first delete the trials in the store').conflicts(['shard', 'merge']))
    .addOption(
      new Option('--shard <i/n>', 'run only part i of n, into the store')
        .argParser(parseShard)
        .conflicts(['merge', 'json', 'out', 'report']),
    )
    .option(
      '--merge [folders...]',
      "run nothing: show the results that shards left in these stores, or in the study's",
    )
    .action(async (study: string, options: ExperimentOptions) =>
      study === 'paper'
        ? (await import('./paper/run.js')).runPaper(options)
        : (await import('./run.js')).runStudy(study, options),
    );
  withOutputs(command, { out: 'the table of results', report: 'the errors and the profiles' });
  withExamples(
    command,
    'ductwave experiment paper --report report.html',
    'ductwave experiment study.yaml --out results.csv',
    'ductwave experiment study.yaml --shard 3/8',
    'ductwave experiment study.yaml --merge --report study.html',
  );
}
