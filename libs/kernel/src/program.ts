import { real } from 'ductwave/algebra';
import { type Expr, schedule, type Trace } from 'ductwave/symbolic';

/** An engine optimises one long function slowly and badly, so a formula is cut into parts. */
const NODES_PER_PART = 1000;
/** The assembler holds a whole module in memory, at over a kilobyte a node. */
const PARTS_PER_MODULE = 32;

type Computed = Extract<Expr, { args: unknown }>;
type Part = readonly Computed[];
type Import = (...args: number[]) => number;

/** A formula as straight-line parts that share one memory. Inputs fill its first slots, in order. */
export interface Program {
  readonly modules: readonly (readonly Part[])[];
  /** The slot of each leaf, each output, and each value that a later part needs. */
  readonly slots: ReadonlyMap<Expr, number>;
}

const chunks = <A>(items: readonly A[], size: number): A[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

export function toProgram({ inputs, outputs }: Trace): Program {
  const computed = schedule(outputs).filter((node) => 'args' in node);
  const parts = chunks(computed, NODES_PER_PART);
  const needed = parts.flatMap((part) => {
    const own = new Set<Expr>(part);
    return part.flatMap(({ args }) => args.filter((arg) => !own.has(arg)));
  });
  const stored = [...new Set([...inputs, ...outputs, ...needed])];
  return {
    modules: chunks(parts, PARTS_PER_MODULE),
    slots: new Map(stored.map((node, slot) => [node, slot])),
  };
}

const NATIVE: ReadonlySet<string> = new Set(['add', 'sub', 'mul', 'div', 'neg', 'sqrt', 'abs', 'min', 'max']);

/** The plain result, unless that is NaN and `zeroTest` holds. */
const zeroWins = (plain: string, zeroTest: string): string =>
  `(if (result f64) (f64.eq (local.tee $plain ${plain}) (local.get $plain)) (then (local.get $plain))
    (else (select (f64.const 0) (local.get $plain) ${zeroTest})))`;
const isZero = (value: string): string => `(f64.eq ${value} (f64.const 0))`;

function nativeInstruction({ op, args }: Computed, operands: readonly string[]): string | undefined {
  const [a, b, then, otherwise] = operands;
  if (NATIVE.has(op)) return `(f64.${op} ${operands.join(' ')})`;
  if (op === 'ifLess') return `(select ${then} ${otherwise} (f64.lt ${a} ${b}))`;
  if (op === 'strongMul') return zeroWins(`(f64.mul ${a} ${b})`, `(i32.or ${isZero(a)} ${isZero(b)})`);
  if (op === 'strongDiv') return zeroWins(`(f64.div ${a} ${b})`, isZero(a));
  if (op === 'pow' && args[1].op === 'constant' && args[1].value === 2) return `(f64.mul ${a} ${a})`;
  return undefined;
}

/** What WebAssembly lacks it imports, so compiled and interpreted values agree. */
export function moduleText(parts: readonly Part[], { slots }: Program): { text: string; imports: Import[] } {
  const imports: { run: Import; arity: number }[] = [];
  const callOut = (node: Computed, operands: readonly string[]): string => {
    const run = (node.op === 'call' ? node.rule.value : real[node.op]) as Import;
    const known = imports.findIndex((other) => other.run === run && other.arity === operands.length);
    const index = known >= 0 ? known : imports.push({ run, arity: operands.length }) - 1;
    return `(call ${index} ${operands.join(' ')})`;
  };

  const address = (node: Expr): string => `(i32.const ${8 * (slots.get(node) as number)})`;
  const functions = parts.map((part, index) => {
    const locals = new Map<Expr, number>(part.map((node, local) => [node, local]));
    const read = (node: Expr): string =>
      locals.has(node) ? `(local.get ${locals.get(node)})` : `(f64.load ${address(node)})`;
    const statements = part.map((node, local) => {
      const operands = node.args.map(read);
      const set = `(local.set ${local} ${nativeInstruction(node, operands) ?? callOut(node, operands)})`;
      return slots.has(node) ? `${set} (f64.store ${address(node)} ${read(node)})` : set;
    });
    return `(func $part${index} (local${' f64'.repeat(part.length)}) (local $plain f64)\n${statements.join('\n')})`;
  });

  const text = [
    '(module (import "heap" "memory" (memory 0))',
    ...imports.map(
      ({ arity }, i) => `(import "host" "${i}" (func (param${' f64'.repeat(arity)}) (result f64)))`,
    ),
    ...functions,
    `(func (export "run") ${parts.map((_, index) => `(call $part${index})`).join(' ')}))`,
  ].join('\n');
  return { text, imports: imports.map(({ run }) => run) };
}
