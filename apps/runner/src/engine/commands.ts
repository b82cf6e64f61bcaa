// The commands that work on a function of the user's own.
import { InvalidArgumentError, type Command } from 'commander';
import { integerBetween, numberBetween, withExamples, withOutputs } from '../arguments.js';

const MOST_INPUTS = 1_000_000;
const EXPORT = [
  '--export <name>',
  "the module's function (default: its default export, or its only function)",
] as const;

function sizes(text: string): number[] {
  const list = text.split(',').map(integerBetween(1, MOST_INPUTS));
  if (list.every((size, i) => size > (list[i - 1] ?? 0))) return list;
  throw new InvalidArgumentError('Give them in ascending order, such as 1,10,100.');
}

export function addCost(program: Command): void {
  const command = program
    .command('cost')
    .description('weigh differences, forward mode and reverse mode on a function of your own')
    .argument('<module>', 'a JavaScript module; its other exports are what the function captures')
    .option(...EXPORT)
    .option('--sizes <n,n,…>', 'the sizes to measure (default: 1,2,4,8,16,64,256)', sizes)
    .option(
      '--limit <seconds>',
      'leave a method out from where it would take longer (default: 2)',
      numberBetween(0.001, 3600),
    )
    .action(async (path, options) => (await import('./cost.js')).runCost(path, options));
  withOutputs(command, { out: 'every measurement', report: 'time and memory against size' });
  withExamples(command, 'ductwave cost loss.mjs --sizes 1,10,100 --report cost.html');
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description("check a program's gradient against differences of its value")
    .argument('<program...>', 'after --, a command that answers points as JSON lines')
    .requiredOption('--at <point>', 'the point, as 1,2,3; or a file that holds it as a JSON array')
    .option(
      '--directions <n>',
      'check only along so many directions, at about 14 calls each',
      integerBetween(1, 100),
    )
    .option(
      '--tolerance <share>',
      'relative (default: 1e-6; single precision needs about 1e-3)',
      numberBetween(1e-15, 0.5),
    )
    .option(
      '--scale <size>',
      'a sizeable change in an input, where that is far from its size and from 1',
      numberBetween(1e-300, 1e300),
    )
    .option(
      '--timeout <seconds>',
      'the longest wait for one answer (default: 600)',
      numberBetween(0.001, 1e6),
    )
    .action(async (words, options) => (await import('./check.js')).runCheck(words, options));
  withOutputs(command, { out: 'each entry beside its estimate' });
  withExamples(
    command,
    'ductwave check --at 1,2 -- python3 model.py',
    'ductwave check --at weights.json --directions 3 -- ./solver',
  );
}
