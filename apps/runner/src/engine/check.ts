import { writeCsv } from '#internal/formats';
import {
  checkGradientAsync,
  type DerivativeCheck,
  type EntryCheck,
  type GradientCheckOptions,
} from 'ductwave/autodiff';
import * as E from 'fp-ts/lib/Either.js';
import * as J from 'fp-ts/lib/Json.js';
import type { OutputOptions } from '../arguments.js';
import { badInput, runFailure } from '../../../common/src/errors.js';
import { readInput } from '../io/input-file.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { renderTable, type Column } from '../io/table.js';
import { print, printJsonLines } from '../io/terminal.js';
import { startProgram, type ProgramClient } from './program-client.js';

interface CheckOptions extends OutputOptions, GradientCheckOptions {
  readonly at: string;
  readonly timeout?: number;
}

const MOST_ROWS = 30;
const DEFAULT_TIMEOUT_S = 600;

const COLUMNS: readonly Column<EntryCheck>[] = [
  {
    title: 'entry',
    cell: ({ source, input }) => (source === 'direction' ? `direction ${input + 1}` : `gradient[${input}]`),
    align: 'left',
  },
  { title: 'claimed', cell: ({ claimed }) => claimed.toExponential(9) },
  { title: 'by differences', cell: ({ estimate }) => estimate.toExponential(9) },
  { title: 'its error', cell: ({ error }) => error.toExponential(1) },
  { title: 'verdict', cell: ({ verdict }) => verdict, align: 'left' },
];

function pointOf(at: string): number[] {
  const isList = /^[\s\d.,eE+\-[\]]*$/.test(at);
  const point: unknown = isList
    ? at
        .replace(/^\s*\[|\]\s*$/g, '')
        .split(',')
        .map((entry) => (entry.trim() ? Number(entry) : NaN))
    : E.toUnion(J.parse(new TextDecoder().decode(Buffer.from(readInput(at).content))));
  if (Array.isArray(point) && point.length > 0 && point.every(Number.isFinite)) return point;
  throw badInput(
    isList
      ? `--at ${at} is not a point. Give numbers between commas, as in 1,2.5,-3.`
      : `${at} must hold a JSON array of numbers, as in [1, 2.5, -3].`,
  );
}

async function checkProgram(
  name: string,
  program: ProgramClient,
  point: number[],
  options: CheckOptions,
): Promise<DerivativeCheck> {
  const centre = await program.ask(point, true);
  if ('error' in centre)
    throw badInput(`${name} refused the point: ${centre.error}. Choose another with --at.`);
  const { gradient } = centre;
  if (gradient?.length !== point.length)
    throw badInput(
      `${name} gave ${gradient ? `a gradient of ${gradient.length} entries` : 'no gradient'}. When a request has "gradient": true, answer with ${point.length}.`,
    );
  const value = async (x: number[]): Promise<number> => {
    const answer = await program.ask(x, false);
    return 'error' in answer ? NaN : answer.value;
  };
  const check = await checkGradientAsync({ value, gradient: () => gradient }, point, options);
  // The checker takes a call that fails for the edge of the domain.
  const failure = program.failure();
  if (failure) throw failure;
  return check;
}

function asText({ entries, message }: DerivativeCheck, calls: number): string {
  const shown =
    entries.length <= MOST_ROWS
      ? entries
      : entries.filter(({ verdict }) => verdict !== 'right').slice(0, MOST_ROWS);
  return `${shown.length > 0 ? `${renderTable(COLUMNS, shown)}\n` : ''}${message}\nIt took ${calls} calls.\n`;
}

export async function runCheck(words: readonly string[], options: CheckOptions): Promise<void> {
  const point = pointOf(options.at);
  checkOutputs(options.out);
  const program = startProgram(words, options.timeout ?? DEFAULT_TIMEOUT_S);
  const check = await checkProgram(words[0], program, point, options).finally(program.close);
  await (options.json
    ? printJsonLines([{ ...check, calls: program.calls() }])
    : print(asText(check, program.calls())));
  if (options.out) {
    const fields = ['source', 'input', 'claimed', 'estimate', 'error', 'verdict'] as const;
    writeAtomically(
      options.out,
      writeCsv(
        fields,
        check.entries.map((entry) => fields.map((field) => entry[field])),
      ),
    );
  }
  if (check.verdict === 'wrong') throw runFailure(`the gradient of ${words.join(' ')} is wrong.`);
}
