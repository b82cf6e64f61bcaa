import { Option, type Command } from 'commander';
import { integerBetween, withExamples } from '../arguments.js';
import { DEFAULT_PORT } from './options.js';

export const withServerOptions = (command: Command): Command =>
  command
    .option(
      '--port <n>',
      `the page's port; 0 for any that is free (default: ${DEFAULT_PORT}, or any if that is taken)`,
      integerBetween(0, 65_535),
    )
    .option('--host <address>', 'listen here, to let other machines see the page (default: 127.0.0.1)')
    .addOption(new Option('--no-open', 'print the address of the page, and start no browser'));

export function addServe(program: Command): void {
  const command = program
    .command('serve')
    .description('open the web page: drag the air and see the coverage, track readings, try the engine')
    .action(async (options) => (await import('./run.js')).runServe(options));
  withServerOptions(command);
  withExamples(command, 'ductwave serve', 'ductwave serve --port 9000 --no-open');
}
