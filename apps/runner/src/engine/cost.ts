import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { writeCsv } from '#internal/formats';
import { measureCost, type Cost, type CostRow } from 'ductwave/autodiff';
import type { OutputOptions } from '../arguments.js';
import { badInput, CommandError } from '../../../common/src/errors.js';
import { reasonOf } from '../io/reason.js';
import { checkOutputs, writeAtomically } from '../io/output-file.js';
import { startProgress } from '../io/progress.js';
import { renderTable, rounded, type Column } from '../io/table.js';
import { print, printJsonLines, warn, warningsSoFar } from '../io/terminal.js';
import { loadFunction } from './user-module.js';

interface CostOptions extends OutputOptions {
  readonly export?: string;
  readonly sizes?: readonly number[];
  readonly limit?: number;
}

const DEFAULT_SIZES = [1, 2, 4, 8, 16, 64, 256];
const METHODS = ['value', 'differences', 'forward', 'reverse'] as const;
/** The exact modes differ by rounding, and one-sided differences by about 1e-8. */
const SUSPICIOUS_ERROR = 1e-3;

function memoryMeter(): () => number {
  setFlagsFromString('--expose-gc');
  const collect: () => void = runInNewContext('gc');
  return () => {
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
}

/** Speaks only of the sizes at which both modes were measured. */
export function verdictOf(rows: readonly CostRow[], crossover?: number): string {
  const isMeasured = (size: number, mode: string): boolean =>
    rows.some((row) => row.size === size && row.method === mode && row.ms !== undefined);
  const sizes = rows.map(({ size }) => size);
  const largest = sizes.findLast((size) => isMeasured(size, 'forward') && isMeasured(size, 'reverse'));
  if (largest === undefined) return 'Forward and reverse mode were not both measured at any size.';
  const limit = largest === sizes.at(-1) ? '' : ' They were not both measured at any larger size.';
  if (crossover === undefined)
    return `Reverse mode has no clear lead over forward mode at size ${largest}.${limit}`;
  return `Reverse mode is quicker than forward mode from size ${crossover}${limit && ` to size ${largest}`}.${limit}`;
}

function tableOf(rows: readonly CostRow[], crossover?: number): string {
  const cell = (size: number, method: string, valueOf: (row: CostRow) => number | undefined): string => {
    const value = rows.filter((row) => row.size === size && row.method === method).map(valueOf)[0];
    return value === undefined ? '-' : rounded(value, 3);
  };
  const columns: Column<number>[] = [
    { title: 'size', cell: String },
    ...METHODS.map((method) => ({
      title: `${method} ms`,
      cell: (size: number) => cell(size, method, ({ ms }) => ms),
    })),
    ...METHODS.slice(1).map((method) => ({
      title: `${method} kB`,
      cell: (size: number) => cell(size, method, ({ bytes }) => bytes && Math.round(bytes / 1e3)),
    })),
    ...(rows[0].compiled
      ? [
          {
            title: 'reverse set-up ms',
            cell: (size: number) => cell(size, 'reverse', ({ setUpMs }) => setUpMs),
          },
        ]
      : []),
  ];
  if (rows.every(({ skipped }) => skipped)) return 'Nothing could be measured.\n';
  return `${renderTable(columns, [...new Set(rows.map(({ size }) => size))])}${verdictOf(rows, crossover)}\n`;
}

const asText = ({ rows, crossover }: Cost): string =>
  `Interpreted\n${tableOf(
    rows.filter(({ compiled }) => !compiled),
    crossover.interpreted,
  )}\n` +
  `Compiled\n${tableOf(
    rows.filter(({ compiled }) => compiled),
    crossover.compiled,
  )}`;

function warnOf({ rows }: Cost): void {
  for (const { skipped } of rows)
    if (skipped)
      warn(
        skipped.kind === 'too-slow'
          ? `A method is left out at the larger sizes. ${skipped.message} Raise --limit to measure it.`
          : skipped.message,
      );
  const odd = rows.find(({ error }) => error !== undefined && !(error < SUSPICIOUS_ERROR));
  if (odd)
    warn(
      `At size ${odd.size}, ${odd.method} does not give the same derivatives as reverse mode. The function may not be smooth or finite at this point: export another as point.`,
    );
}

export async function runCost(path: string, options: CostOptions): Promise<void> {
  const { name, problemOf, onlySize } = await loadFunction(path, options.export);
  if (onlySize && options.sizes)
    throw badInput(
      `${path} fixes the point, so --sizes has no effect. Export point as a function of the size.`,
    );
  checkOutputs(options.out, options.report);
  const sizes = onlySize ? [onlySize] : (options.sizes ?? DEFAULT_SIZES);
  const progress = await startProgress('measurements', 2 * METHODS.length * sizes.length);
  let [cost, current]: [Cost | undefined, number] = [undefined, sizes[0]];
  try {
    cost = measureCost((size) => problemOf((current = size)), {
      sizes,
      nowMs: () => performance.now(),
      liveBytes: memoryMeter(),
      limitMs: options.limit && 1000 * options.limit,
      onRow: progress.advance,
    });
  } catch (error) {
    if (error instanceof CommandError) throw error;
    const remedy = error instanceof ReferenceError ? '\nHere, export it from the module.' : '';
    throw badInput(`${path}: ${name} failed at size ${current}. ${reasonOf(error)}${remedy}`);
  } finally {
    progress.stop();
  }

  warnOf(cost);
  await (options.json ? printJsonLines([cost]) : print(asText(cost)));
  if (options.out)
    writeAtomically(
      options.out,
      writeCsv(
        ['size', 'inputs', 'outputs', 'method', 'compiled', 'ms', 'set_up_ms', 'bytes', 'error', 'skipped'],
        cost.rows.map((row) => [
          row.size,
          row.inputs,
          row.outputs,
          row.method,
          String(row.compiled),
          row.ms,
          row.setUpMs,
          row.bytes,
          row.error,
          row.skipped?.kind,
        ]),
      ),
    );
  if (options.report) {
    const { costReport } = await import('ductwave/report');
    writeAtomically(
      options.report,
      costReport({ subject: `${path}: ${name}`, warnings: warningsSoFar(), cost }),
    );
  }
}
