import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ColumnMap } from 'ductwave/formats';

/** The options that `withOutputs` adds. */
export interface OutputOptions {
  readonly json?: boolean;
  readonly out?: string;
  readonly report?: string;
}

/** Adds --json, and --out and --report with a word on what each holds. */
export function withOutputs(
  command: Command,
  holds: { readonly out: string; readonly report?: string },
): Command {
  command.option('--json', 'print JSON Lines in place of the table');
  command.option('--out <file.csv>', `write ${holds.out}`);
  return holds.report ? command.option('--report <file.html>', `draw ${holds.report}`) : command;
}

const READING_KINDS = ['field', 'power', 'loss', 'clutter'] as const;
export type ReadingKind = (typeof READING_KINDS)[number];

/** The options that `withReceiverOptions` adds. */
export interface ReceiverOptions {
  readonly at?: string;
  readonly readings?: ReadingKind;
}

/** For commands that read no measurements: where the receivers are, and what they record. */
export const withReceiverOptions = (command: Command, readingsHelp = 'what the receivers record'): Command =>
  command
    .option(
      '--at <file>',
      "take the receivers' places from a table with range_m and height_m, such as measurements",
    )
    .addOption(new Option('--readings <kind>', readingsHelp).choices(READING_KINDS));

/** The option that `columnOption('--column', …)` adds. */
export interface ColumnOptions {
  readonly column?: ColumnMap;
}

function addMapping(text: string, earlier?: ColumnMap): ColumnMap {
  const [, theirs, ours] = (/^(.*\S.*)=([^=]*[^=\s][^=]*)$/.exec(text) ?? []).map((side) => side.trim());
  if (!theirs)
    throw new InvalidArgumentError('Give the heading in the file, then ours, such as "Alt=height_ft".');
  if (earlier && Object.hasOwn(earlier, theirs))
    throw new InvalidArgumentError('That column is mapped already.');
  return { ...earlier, [theirs]: ours };
}

export const columnOption = (flag: string, table: string): Option =>
  new Option(
    `${flag} <theirs=ours>`,
    `read a column of ${table}, by heading or number, under another heading, as in Alt=height_ft; may be repeated`,
  ).argParser(addMapping);

export const withExamples = (command: Command, ...examples: readonly string[]): Command =>
  command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);

const toNumber = (text: string): number => (text.trim() === '' ? NaN : Number(text));

const parserOf =
  (what: string, isValid: (value: number) => boolean) =>
  (min: number, max: number) =>
  (text: string): number => {
    const value = toNumber(text);
    if (isValid(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give ${what} from ${min} to ${max}.`);
  };

/** Parsers of an option's value. */
export const numberBetween = parserOf('a number', Number.isFinite);
export const integerBetween = parserOf('a whole number', Number.isInteger);

export function positiveNumber(text: string): number {
  const value = toNumber(text);
  if (value > 0 && value < Infinity) return value;
  throw new InvalidArgumentError('Give a number above 0, with no unit.');
}

const MAX_AXIS_POINTS = 100_000;

/** Parses FROM:TO:STEP into the values that it stands for. */
export function evenSteps(text: string): number[] {
  const parts = text.split(':').map(toNumber);
  const [from, to, step] = parts;
  if (parts.length !== 3 || !parts.every(Number.isFinite) || step <= 0 || to < from) {
    throw new InvalidArgumentError('Give FROM:TO:STEP in ascending order, such as 100:5000:50.');
  }
  // The margin and the rounding keep 0:0.3:0.1 from ending at 0.2 or at 0.30000000000000004.
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length > MAX_AXIS_POINTS) {
    throw new InvalidArgumentError(`That is over ${MAX_AXIS_POINTS} points. Take a longer step.`);
  }
  return Array.from({ length }, (_, i) => Number((from + i * step).toPrecision(12)));
}
