// Parts as WebAssembly functions. Each takes the byte addresses of its frame and of the data.
import type { TableRead } from '#internal/algebra';
import { real } from 'ductwave/algebra';
import type { Expr } from 'ductwave/symbolic';
import type { Code } from './heap.js';
import type { Computed, Part, Program, Whole } from './program.js';
import { placeOf, type Places } from './tables.js';
import { moduleOf } from './webassembly.js';

type Import = (...args: number[]) => unknown;

/** What the modules of one compiled function share. */
export interface Linker {
  readonly places: Places;
  /** Gives what runs a whole operation, from the addresses of the frame and the data. */
  readonly hostOf: (node: Whole, program: Program) => Import;
}

/** Lets a loop's step store its own results. */
export interface Ending {
  readonly locals: string;
  readonly after: (node: Computed, read: (node: Expr) => string) => string;
  readonly last: (read: (node: Expr) => string) => string;
}

const ADDRESSES = '(param $frame i32) (param $data i32)';
export const callOf = (part: number): string => `(call $part${part} (local.get $frame) (local.get $data))`;
export const slotAt = (slot: number): string => `offset=${8 * slot} (local.get $frame)`;

const NATIVE: ReadonlySet<string> = new Set(['add', 'sub', 'mul', 'div', 'neg', 'sqrt', 'abs', 'min', 'max']);

const literal = (value: number): string =>
  `(f64.const ${Object.is(value, -0) ? '-0.0' : String(value).replace('NaN', 'nan').replace('Infinity', 'inf')})`;

/** The plain result, unless that is NaN and `zeroTest` holds. */
const zeroWins = (plain: string, zero: string, zeroTest: string): string =>
  `(if (result f64) (f64.eq (local.tee $plain ${plain}) (local.get $plain)) (then (local.get $plain))
    (else (select ${zero} (local.get $plain) ${zeroTest})))`;
const isZero = (value: string): string => `(f64.eq ${value} (f64.const 0))`;

function nativeInstruction({ op, args }: Computed, operands: readonly string[]): string | undefined {
  const [a, b, then, otherwise] = operands;
  if (NATIVE.has(op)) return `(f64.${op} ${operands.join(' ')})`;
  if (op === 'ifLess') return `(select ${then} ${otherwise} (f64.lt ${a} ${b}))`;
  if (op === 'strongMul')
    return zeroWins(`(f64.mul ${a} ${b})`, literal(0), `(i32.or ${isZero(a)} ${isZero(b)})`);
  if (op === 'strongDiv') return zeroWins(`(f64.div ${a} ${b})`, a, isZero(a));
  if (op === 'pow' && args[1].op === 'constant' && args[1].value === 2) return `(f64.mul ${a} ${a})`;
  return undefined;
}

/** The byte address of a table's entry at these indices, or else that of the NaNs after it. */
function rowAddress(places: Places, { table, axes }: TableRead, indices: readonly string[]): string {
  const first = placeOf(places, table);
  const whole = indices.map((index) => `(i32.trunc_sat_f64_s ${index})`);
  const isInside = axes.reduce(
    (all, { length }, k) =>
      `(i32.and ${all} (i32.and (f64.eq (f64.convert_i32_s ${whole[k]}) ${indices[k]}) (i32.lt_u ${whole[k]} (i32.const ${length}))))`,
    '(i32.const 1)',
  );
  const inside = axes.reduce(
    (at, { stride }, k) => `(i32.add ${at} (i32.mul ${whole[k]} (i32.const ${8 * stride})))`,
    `(i32.const ${8 * first})`,
  );
  return `(i32.add (local.get $data) (select ${inside} (i32.const ${8 * (first + table.shape.size)}) ${isInside}))`;
}

/**
 * A module of the parts, and of `run`, which calls them by number. What WebAssembly lacks it imports, so
 * compiled and interpreted values agree.
 */
export function partsModule(
  { places, hostOf }: Linker,
  program: Program,
  parts: readonly Part[],
  run: string,
  ending?: Ending,
): Code {
  const imports: { host: Import; type: string }[] = [];
  const callOut = (host: Import, type: string, operands: readonly string[]): string => {
    const known = imports.findIndex((other) => other.host === host && other.type === type);
    return `(call ${known >= 0 ? known : imports.push({ host, type }) - 1} ${operands.join(' ')})`;
  };

  const functions = parts.map((part, index) => {
    const end = index === parts.length - 1 ? ending : undefined;
    const locals = new Map<Expr, number>(part.map((node, local) => [node, 2 + local]));
    const read = (node: Expr): string => {
      if (node.op === 'constant') return literal(node.value);
      return locals.has(node)
        ? `(local.get ${locals.get(node)})`
        : `(f64.load ${slotAt(program.slotOf(node) as number)})`;
    };
    // The entries of one row share the working out of its address.
    const rows = new Map<string, string>();
    const entryOf = (reads: TableRead, [offset, ...indices]: readonly Expr[]): string => {
      const address = rowAddress(places, reads, indices.map(read));
      const known = rows.get(address);
      if (!known) rows.set(address, `$row${rows.size}`);
      const row = known ? `(local.get ${known})` : `(local.tee ${rows.get(address)} ${address})`;
      return `(f64.load offset=${8 * (offset as { value: number }).value} ${row})`;
    };
    const valueOf = (node: Exclude<Computed, Whole>): string => {
      if (node.op === 'call' && node.rule.reads) return entryOf(node.rule.reads, node.args);
      const operands = node.args.map(read);
      const host = (node.op === 'call' ? node.rule.value : real[node.op]) as Import;
      return (
        nativeInstruction(node, operands) ??
        callOut(host, `(param${' f64'.repeat(operands.length)}) (result f64)`, operands)
      );
    };
    const statements = part.map((node) => {
      if (node.op === 'apply')
        return callOut(hostOf(node, program), '(param i32 i32)', ['(local.get $frame)', '(local.get $data)']);
      const slot = program.slotOf(node);
      const kept = slot === undefined ? '' : `(f64.store ${slotAt(slot)} ${read(node)})`;
      return `(local.set ${locals.get(node)} ${valueOf(node)}) ${kept} ${end?.after(node, read) ?? ''}`;
    });
    return [
      `(func $part${index} ${ADDRESSES} (local${' f64'.repeat(part.length + 1)}) (local $plain f64) ${end?.locals ?? ''}`,
      ...[...rows.values()].map((row) => `(local ${row} i32)`),
      ...statements,
      `${end?.last(read) ?? ''})`,
    ].join('\n');
  });

  const text = [
    '(module (import "heap" "memory" (memory 0))',
    ...imports.map(({ type }, i) => `(import "host" "${i}" (func ${type}))`),
    ...functions,
    `(func (export "run") ${ADDRESSES} ${run}))`,
  ].join('\n');
  return { module: moduleOf(text), imports: imports.map(({ host }) => host) };
}
