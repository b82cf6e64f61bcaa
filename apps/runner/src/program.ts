// Only the arguments are declared here. Each command's code is loaded when it runs, to keep start-up short.
import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import {
  columnOption,
  evenSteps,
  integerBetween,
  numberBetween,
  positiveNumber,
  withExamples,
  withOutputs,
  withReceiverOptions,
} from './arguments.js';
import { addCheck, addCost } from './engine/commands.js';
import { addExperiment } from './experiment/command.js';
import { addForecast } from './forecast/command.js';
import { addProfile, withBulkOptions, withSensorHeights } from './profile/command.js';
import { addServe, withServerOptions } from './serve/command.js';

const SCENARIO = ['<scenario>', 'a JSON or YAML scenario file'] as const;
const MEASUREMENTS = [
  '<measurements>',
  'a table of readings, or - for a live stream on standard input',
] as const;
const snrDb = numberBetween(-20, 200);
const heightM = numberBetween(0, 20_000);

/** What `track` and `invert` share. */
function withRecoverOptions(command: Command): Command {
  command
    .option(
      '--window <time>',
      "gather a moving receiver's rows into steps this long, in the unit of the times, or seconds for dates",
      positiveNumber,
    )
    .option(
      '--weather <file>',
      "by time: weather sensors on the mast, which make M absolute, or a buoy's or a ship's readings over the sea",
    )
    .addOption(columnOption('--column', 'the measurements'))
    .addOption(columnOption('--weather-column', 'the weather'));
  withSensorHeights(command)
    .option('--truth <file>', 'the true profiles, where they are known: adds the error of each step')
    .option(
      '--draws <n>',
      'add this many draws of the air to each JSON line, for forecast',
      integerBetween(1, 1000),
    )
    .option('--serve', 'show each step on a web page as it comes');
  withServerOptions(command);
  return withOutputs(command, {
    out: 'the profiles found',
    report: 'the profiles, their error bands and the fit',
  });
}

function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .description('compute the field and the path loss at the receivers')
    .argument(...SCENARIO)
    .option(
      '--profiles <file>',
      "use each profile, sounding or buoy reading of a series in turn, in place of the scenario's",
    )
    .option(
      '--statistics',
      'print the loss exceeded for 1, 10, 50 and 90% of that series, and how often it has a duct',
    )
    .option('--snr <dB>', 'add complex Gaussian noise at this signal-to-noise ratio', snrDb)
    .option(
      '--noise-db <dB>',
      'add Gaussian noise of this size to each power, loss or clutter',
      numberBetween(0, 20),
    )
    .option('--seed <n>', 'choose the draw of the noise (default: 1)', integerBetween(0, 2 ** 31 - 1))
    .option(
      '--coverage <file>',
      'write the loss over a range-height grid, as .csv or .npy; may be repeated',
      (path, earlier: string[] = []) => [...earlier, path],
    )
    .option('--ranges <from:to:step>', "the grid's ranges in metres", evenSteps)
    .option(
      '--heights <from:to:step>',
      "the grid's heights in metres above the ground at the source",
      evenSteps,
    )
    .action(async (scenario, options) => (await import('./simulate/run.js')).runSimulate(scenario, options));
  withReceiverOptions(command, 'what the receivers record, and --out writes (default: field)');
  withBulkOptions(command);
  withOutputs(command, {
    out: 'the readings as a table of measurements',
    report: 'the coverage and the loss',
  });
  withExamples(
    command,
    'ductwave simulate scenario.yaml',
    'ductwave simulate scenario.yaml --profiles history.csv --snr 30 --seed 7 --out measurements.csv',
    'ductwave simulate ship.yaml --at run.csv --readings power --noise-db 1 --out power.csv',
    'ductwave simulate link.yaml --profiles buoy.txt --statistics',
    'ductwave simulate scenario.yaml --coverage loss.npy --ranges 100:5000:100 --heights 0:150:1',
  );
}

function addTrack(program: Command): void {
  const command = program
    .command('track')
    .description("follow the profile through time, starting from the scenario's")
    .argument(...SCENARIO)
    .argument(...MEASUREMENTS)
    .addOption(
      new Option('--method <name>', "a filter with error bars, or the paper's method")
        .choices(['filter', 'lbfgsb'])
        .default('filter'),
    )
    .option('--smooth', 'let later readings improve earlier profiles; results come at the end')
    .option('--state <file>', 'save the tracker after every step, and resume from this file if it exists')
    .action(async (scenario, measurements, options) =>
      (await import('./recover/track.js')).runTrack(scenario, measurements, options),
    );
  withRecoverOptions(command);
  withExamples(
    command,
    'ductwave track scenario.yaml measurements.csv --smooth --report track.html',
    'ductwave track scenario.yaml measurements.csv --weather sensors.csv',
    'ductwave track ship.yaml run.csv --window 1800',
    'ductwave track mast.yaml logger.dat --column Ch1=power_dbm@2m --column Ch2=power_dbm@10m',
    'tail -n +1 -f receivers.csv | ductwave track scenario.yaml - --state tracker.json --out profiles.csv',
    'tail -n +1 -f receivers.csv | ductwave track scenario.yaml - --serve',
  );
}

function addInvert(program: Command): void {
  const command = program
    .command('invert')
    .description('find the profile at each time on its own, with no first guess')
    .argument(...SCENARIO)
    .argument(...MEASUREMENTS)
    .action(async (scenario, measurements, options) =>
      (await import('./recover/invert.js')).runInvert(scenario, measurements, options),
    );
  withRecoverOptions(command);
  withExamples(command, 'ductwave invert scenario.yaml measurements.csv --out profiles.csv');
}

function addGradcheck(program: Command): void {
  const command = program
    .command('gradcheck')
    .description("compare the loss's forward, reverse and finite-difference derivatives")
    .argument(...SCENARIO)
    .option('--amplitude-only', 'check the loss for receivers that give no phase')
    .action(async (scenario, options) =>
      (await import('./commands/gradcheck.js')).runGradcheck(scenario, options),
    );
  withReceiverOptions(command);
  withOutputs(command, { out: 'the derivatives', report: 'finite-difference error against step size' });
  withExamples(command, 'ductwave gradcheck scenario.yaml --report gradients.html');
}

function addDesign(program: Command): void {
  const command = program
    .command('design')
    .description('predict the error to expect, what survey it needs, and better heights or frequencies')
    .argument(...SCENARIO)
    .option('--snr <dB>', "the field's signal-to-noise ratio (default: the scenario's, or 30)", snrDb)
    .option('--amplitude-only', 'for receivers that give no phase')
    .option(
      '--noise-db <dB>',
      'the noise of a power, loss or clutter (default: uncertainty.levelDb, or 1)',
      numberBetween(0.2, 20),
    )
    .option(
      '--clutter-to-noise <dB>',
      "how far the nearest clutter stands above the radar's noise (default: 40)",
      numberBetween(0, 200),
    )
    .option(
      '--min-height <m>',
      "the lowest height to propose (default: a mast's lowest receiver, or 1)",
      heightM,
    )
    .option(
      '--max-height <m>',
      "the greatest (default: a mast's highest receiver, or twice the highest antenna and at least 20)",
      heightM,
    )
    .option(
      '--frequencies <Hz,Hz>',
      "those to try adding to a link (default: 0.5 and 1.6 times the source's)",
      (text: string): number[] => text.split(',').map(positiveNumber),
    )
    .action(async (scenario, options) => (await import('./commands/design.js')).runDesign(scenario, options));
  withReceiverOptions(command);
  withOutputs(command, { out: "the expected error at each height, or a link's with each addition" });
  withExamples(
    command,
    'ductwave design scenario.yaml --snr 20 --max-height 60',
    'ductwave design link.yaml --readings power --frequencies 3e9,10e9',
    'ductwave design radar.yaml --readings clutter --at clutter.csv --noise-db 3',
  );
}

function addInit(program: Command): void {
  const command = program
    .command('init')
    .description('write a commented scenario to start from')
    .argument('[file]', 'where to write it', 'scenario.yaml')
    .option('--schema', 'write its JSON Schema beside it, for completion and checks in an editor')
    .option('--force', 'replace the file if it exists')
    .action(async (file, options) => (await import('./commands/init.js')).runInit(file, options));
  withExamples(command, 'ductwave init', 'ductwave init coast.yaml --schema');
}

export function createProgram(): Command {
  const program = new Command('ductwave')
    .description("Recover and track the air's refractivity profile from radio measurements.")
    .version(manifest.version)
    .showHelpAfterError('Add --help to see the options and examples.')
    .exitOverride();
  for (const add of [
    addServe,
    addInit,
    addSimulate,
    addTrack,
    addInvert,
    addForecast,
    addProfile,
    addGradcheck,
    addDesign,
    addExperiment,
    addCost,
    addCheck,
  ])
    add(program);
  return withExamples(
    program,
    'ductwave serve',
    'ductwave init scenario.yaml',
    'ductwave simulate scenario.yaml --snr 30 --out measurements.csv',
    'ductwave track scenario.yaml measurements.csv --report track.html',
    'ductwave invert scenario.yaml measurements.csv --json',
    'ductwave forecast scenario.yaml results.jsonl --last',
    'ductwave profile sounding.txt',
    'ductwave gradcheck scenario.yaml',
    'ductwave design scenario.yaml --snr 20',
    'ductwave experiment paper --report report.html',
    'ductwave cost loss.mjs --report cost.html',
    'ductwave check --at 1,2 -- python3 model.py',
  );
}
