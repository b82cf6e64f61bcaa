import { Option, type Command } from 'commander';
import { evenSteps, withExamples, withOutputs } from '../arguments.js';
import type { ForecastOptions } from './options.js';

export function addForecast(program: Command): void {
  const command = program
    .command('forecast')
    .description('predict the loss under the air that track or invert found, with a band from its draws')
    .argument('<scenario>', 'the antenna, frequencies and receivers to forecast for')
    .argument('<results>', 'what track or invert printed with --json, or - for standard input')
    .option('--time <time>', 'forecast from this time only (default: from each)')
    .addOption(new Option('--last', 'forecast from the last time only').conflicts('time'))
    .option(
      '--coverage <file.csv>',
      'write the forecast over a range-height grid, for the chosen or the last time',
    )
    .option('--ranges <from:to:step>', 'the ranges of that grid, in metres', evenSteps)
    .option('--heights <from:to:step>', 'its heights, in metres above the ground at the source', evenSteps)
    .action(async (scenario: string, results: string, options: ForecastOptions) =>
      (await import('./run.js')).runForecast(scenario, results, options),
    );
  withOutputs(command, { out: 'the forecast at the receivers', report: 'the loss, its band and their maps' });
  withExamples(
    command,
    'ductwave track link.yaml power.csv --draws 40 --json > results.jsonl',
    'ductwave forecast radar.yaml results.jsonl --last --report forecast.html',
    'ductwave forecast radar.yaml results.jsonl --coverage map.csv --ranges 1000:80000:1000 --heights 0:100:2',
  );
}
