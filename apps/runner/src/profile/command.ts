import type { Command } from 'commander';
import { columnOption, numberBetween, withExamples, withOutputs } from '../arguments.js';

const sensorHeightM = numberBetween(0.5, 100);

export const withSensorHeights = (command: Command): Command =>
  command
    .option('--wind-height <m>', "the height of an NDBC buoy's anemometer (default: 4.1)", sensorHeightM)
    .option('--air-height <m>', 'the height of its thermometer (default: 3.7)', sensorHeightM);

/** For a file of profiles, or of readings over the sea. */
export const withBulkOptions = (command: Command): Command =>
  withSensorHeights(
    command
      .addOption(columnOption('--column', 'the profiles'))
      .option(
        '--elevation <m>',
        "the ground's height above sea level, from which the file's heights are then counted",
        numberBetween(-1000, 9000),
      )
      .option(
        '--under <file>',
        "put each of a buoy's or a ship's readings under the nearest of these soundings in time",
      ),
  );

export function addProfile(program: Command): void {
  const command = program
    .command('profile')
    .description('show the M profile and the ducts of each sounding in a file')
    .argument(
      '<file>',
      'a sounding from an archive, a model or a sonde, an NDBC buoy file, or a table of M, N or weather readings',
    )
    .option('--min-deficit <M>', 'leave out ducts weaker than this', numberBetween(0, 1000))
    .option('--all', 'list every level and layer of a fine sounding, in place of a summary')
    .option('--statistics', 'print only how often there is a duct of each type')
    .action(async (file, options) => (await import('./run.js')).runProfile(file, options));
  withBulkOptions(command);
  withOutputs(command, { out: 'the M profiles', report: 'the profiles and their ducts' });
  withExamples(
    command,
    'ductwave profile sounding.txt --min-deficit 1 --report ducts.html',
    'ductwave profile buoy.txt --under sounding.txt --statistics',
  );
}
