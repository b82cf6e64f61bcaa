// What each way of differentiating costs on a given function, as its size grows. The caller lends the clock.
import { sharedHeap } from '#internal/kernel';
import { real, type Scalar } from 'ductwave/algebra';
import { compile, type CompileFailure } from 'ductwave/kernel';
import { trace } from 'ductwave/symbolic';
import * as E from 'fp-ts/lib/Either.js';
import { compileJacobian } from './compiled.js';
import type { Mode, ScalarFunction, VectorFunction } from './functions.js';
import { jacobian } from './over.js';

export type Method = 'value' | 'differences' | Mode;

export interface CostProblem {
  readonly f: ScalarFunction | VectorFunction;
  readonly point: readonly number[];
  /** The same function in ordinary JavaScript, if there is one. It is then what the value and differences run. */
  readonly value?: (x: number[]) => number | readonly number[];
}

export interface CostOptions {
  /** Ascending. */
  readonly sizes: readonly number[];
  readonly nowMs: () => number;
  /** The bytes that are live after a collection of garbage. Without it, memory is not measured. */
  readonly liveBytes?: () => number;
  /** A method is left out from the size at which it is expected to take longer; 2000 by default. */
  readonly limitMs?: number;
  readonly onRow?: (row: CostRow) => void;
}

export interface CostRow {
  readonly size: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly method: Method;
  readonly compiled: boolean;
  /** Of one call. */
  readonly ms?: number;
  /** Of compiling, if any, and the first call. */
  readonly setUpMs?: number;
  /** Interpreted, what is live as the function returns, such as the tape. Compiled, the most WebAssembly memory in use. */
  readonly bytes?: number;
  /** The largest difference from the first exact mode that ran, over the largest slope. */
  readonly error?: number;
  /** Why there are no figures. */
  readonly skipped?: { readonly kind: 'too-slow' | CompileFailure['kind']; readonly message: string };
}

export interface Cost {
  readonly rows: readonly CostRow[];
  /** The least size from which on reverse mode beats forward mode by a tenth. Only sizes at which both were measured count. Absent if it does not at the last of them. */
  readonly crossover: { readonly interpreted?: number; readonly compiled?: number };
}

type Rows = readonly (readonly number[])[];
type Prepared = E.Either<CompileFailure, () => Rows>;

/** The exact modes come before differences, which are held against them. */
const METHODS: readonly Method[] = ['value', 'reverse', 'forward', 'differences'];
const LIMIT_MS = 2000;
const BATCH_MS = 4;
const TIMING_MS = 120;
/** The engine's own allocations disturb some readings of the memory, so their median counts. */
const WEIGHINGS = 5;
/** Times that are closer than this are a tie. */
const CLEAR_LEAD = 1.1;

const listed = <A>(result: A | readonly A[]): readonly A[] =>
  Array.isArray(result) ? result : [result as A];

function byDifferences(value: (x: number[]) => readonly number[], point: readonly number[]): Rows {
  const centre = value([...point]);
  const columns = point.map((entry, j) => {
    const moved = entry + Math.sqrt(Number.EPSILON) * Math.max(Math.abs(entry), 1);
    return value(point.with(j, moved)).map((each, i) => (each - centre[i]) / (moved - entry));
  });
  return centre.map((_, i) => columns.map((column) => column[i]));
}

/** `atReturn` is called each time that the interpreted function returns. */
function prepare(
  { f, point, value }: CostProblem,
  method: Method,
  compiled: boolean,
  atReturn: () => void,
): Prepared {
  const returning = <A>(result: A | readonly A[]): readonly A[] => (atReturn(), listed(result));
  const outputs = <A>(S: Scalar<A>, x: readonly A[]): readonly A[] => returning(f(S, x));
  if (method === 'forward' || method === 'reverse') {
    if (!compiled) return E.right(() => jacobian(outputs, point, { mode: method }));
    const found = compileJacobian(outputs, point.length, { mode: method });
    return E.isLeft(found) ? found : E.right(() => found.right(point).jacobian);
  }
  const values = compiled
    ? E.flatMap(trace(outputs, point.length), compile)
    : E.right((x: number[]) => (value ? returning(value(x)) : outputs(real, x)));
  if (E.isLeft(values)) return values;
  return E.right(
    method === 'value' ? () => [values.right([...point])] : () => byDifferences(values.right, point),
  );
}

/** The quickest of some batches, since other work on the machine only adds to a time. */
function quickestMs(run: () => unknown, nowMs: () => number): number {
  let [best, calls] = [Infinity, 1];
  for (const end = nowMs() + TIMING_MS; best === Infinity || nowMs() < end;) {
    const start = nowMs();
    for (let i = 0; i < calls; i++) run();
    const ms = nowMs() - start;
    if (ms < BATCH_MS) calls *= 2;
    else best = Math.min(best, ms / calls);
  }
  return best;
}

function measure(
  problem: CostProblem,
  method: Method,
  compiled: boolean,
  { nowMs, liveBytes }: CostOptions,
): Partial<CostRow> & { slopes?: Rows } {
  let probe: (() => void) | undefined;
  const start = nowMs();
  const prepared = prepare(problem, method, compiled, () => probe?.());
  if (E.isLeft(prepared)) return { skipped: prepared.left };
  const run = prepared.right;
  const slopes = run();
  const setUpMs = nowMs() - start;
  const ms = quickestMs(run, nowMs);
  if (compiled) return { slopes, setUpMs, ms, bytes: sharedHeap().measure(run).bytes };
  if (!liveBytes) return { slopes, setUpMs, ms };
  const weighed = (): number => {
    let bytes = -liveBytes();
    probe = () => {
      bytes += liveBytes();
      probe = undefined;
    };
    run();
    return bytes;
  };
  const weighings = Array.from({ length: ms < TIMING_MS ? WEIGHINGS : 1 }, weighed).sort((a, b) => a - b);
  return { slopes, setUpMs, ms, bytes: Math.max(0, weighings[weighings.length >> 1]) };
}

function errorOf(slopes: Rows, exact: Rows): number {
  const [found, right] = [slopes.flat(), exact.flat()];
  const largest = (values: readonly number[]): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(found.map((slope, i) => slope - right[i])) / (largest(right) || 1);
}

/** From how the set-up grew between the last two sizes. */
function expectedMs(earlier: readonly CostRow[], size: number): number {
  const [last, before] = earlier.toReversed();
  if (!last) return 0;
  if (last.setUpMs === undefined) return Infinity;
  const power = before?.setUpMs
    ? Math.log(last.setUpMs / before.setUpMs) / Math.log(last.size / before.size)
    : 1;
  return last.setUpMs * (size / last.size) ** Math.min(2, Math.max(0.5, power));
}

/** A first set-up also pays for what happens only once, such as loading the compiler. So it is timed again before it rules a size out. */
function isTooSlow(
  earlier: readonly CostRow[],
  size: number,
  lastProblem: CostProblem | undefined,
  { nowMs, limitMs = LIMIT_MS }: CostOptions,
): boolean {
  const [expected, last] = [expectedMs(earlier, size), earlier.at(-1)];
  if (expected <= limitMs) return false;
  if (!last?.setUpMs || !lastProblem) return true;
  const start = nowMs();
  const prepared = prepare(lastProblem, last.method, last.compiled, () => undefined);
  if (E.isRight(prepared)) prepared.right();
  return (expected * (nowMs() - start)) / last.setUpMs > limitMs;
}

function crossoverIn(rows: readonly CostRow[]): number | undefined {
  const msOf = (size: number, mode: Mode): number =>
    rows.find((row) => row.size === size && row.method === mode)?.ms ?? Infinity;
  const sizes = [...new Set(rows.map(({ size }) => size))].filter(
    (size) => Math.max(msOf(size, 'forward'), msOf(size, 'reverse')) < Infinity,
  );
  return sizes[
    sizes.findLastIndex((size) => msOf(size, 'forward') <= CLEAR_LEAD * msOf(size, 'reverse')) + 1
  ];
}

/** Times the value, differences, forward mode and reverse mode, each interpreted and compiled, at every size. */
export function measureCost(problemOf: (size: number) => CostProblem, options: CostOptions): Cost {
  const { sizes, limitMs = LIMIT_MS, onRow } = options;
  if (!sizes.every((size, i) => size > (sizes[i - 1] ?? 0)))
    throw new RangeError('The sizes must be positive, and ascend.');
  const rows: CostRow[] = [];
  let lastProblem: CostProblem | undefined;
  for (const size of sizes) {
    const problem = problemOf(size);
    const shape = {
      size,
      inputs: problem.point.length,
      outputs: listed(problem.f(real, [...problem.point])).length,
    };
    let exact: Rows | undefined;
    for (const compiled of [false, true])
      for (const method of METHODS) {
        const earlier = rows.filter((row) => row.method === method && row.compiled === compiled);
        const { slopes, ...figures } = isTooSlow(earlier, size, lastProblem, options)
          ? {
              slopes: undefined,
              skipped: earlier.at(-1)?.skipped ?? {
                kind: 'too-slow' as const,
                message: `It would take over ${limitMs} ms.`,
              },
            }
          : measure(problem, method, compiled, options);
        if (method === 'forward' || method === 'reverse') exact ??= slopes;
        const error = method !== 'value' && slopes && exact ? { error: errorOf(slopes, exact) } : {};
        rows.push({ ...shape, method, compiled, ...figures, ...error });
        onRow?.(rows[rows.length - 1]);
      }
    lastProblem = problem;
  }
  const [interpreted, compiled] = [false, true].map((kind) =>
    crossoverIn(rows.filter((row) => row.compiled === kind)),
  );
  return { rows, crossover: { interpreted, compiled } };
}
