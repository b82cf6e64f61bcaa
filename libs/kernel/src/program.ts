// Formulas laid out as straight-line parts, which pass values to one another through the slots of a frame.
import { type Expr, schedule, type Trace } from 'ductwave/symbolic';

/** An engine optimises one long function slowly and badly, so a formula is cut into parts. */
const NODES_PER_PART = 1000;

export type Computed = Exclude<Extract<Expr, { args: unknown }>, { op: 'output' }>;
export type Whole = Extract<Expr, { op: 'apply' }>;
export type Part = readonly Computed[];

export interface Program {
  /** What needs none of the varying inputs, and so is worked out once for a whole loop. */
  readonly fixed: readonly Part[];
  readonly parts: readonly Part[];
  /** Undefined for a constant, and for a value that stays within its part. The inputs have the first slots, in order. */
  readonly slotOf: (node: Expr) => number | undefined;
  readonly slotCount: number;
  readonly unbound: readonly string[];
}

export const chunks = <A>(items: readonly A[], size: number): A[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));

const isComputed = (node: Expr): node is Computed => 'args' in node && node.op !== 'output';

/** With `varying`, it is a loop's step, whose last part stores the outputs itself. */
export function toProgram({ inputs, outputs }: Trace, varying?: readonly Expr[]): Program {
  const nodes = schedule(outputs);
  const changes = new Set(varying);
  if (varying)
    for (const node of nodes)
      if ('args' in node && node.args.some((arg) => changes.has(arg))) changes.add(node);
  const [fixed, parts] = [false, true].map((isVarying) =>
    chunks(
      nodes.filter(isComputed).filter((node) => (!varying || changes.has(node)) === isVarying),
      NODES_PER_PART,
    ),
  );

  const slots = new Map<Expr, number>();
  let slotCount = 0;
  const store = (node: Expr): void => {
    if (node.op === 'constant' || node.op === 'output' || slots.has(node)) return;
    slots.set(node, slotCount);
    slotCount += node.op === 'apply' ? node.rule.outputs : 1;
  };
  inputs.forEach(store);
  for (const part of [...fixed, ...parts]) {
    const own = new Set<Expr>(part);
    for (const node of part) {
      for (const arg of node.args) if (node.op === 'apply' || !own.has(arg)) store(arg);
      if (node.op === 'apply') store(node);
    }
  }
  const storedByItself = new Set<Expr>(varying && parts.at(-1));
  outputs.filter((node) => !storedByItself.has(node)).forEach(store);

  const given = new Set(inputs);
  return {
    fixed,
    parts,
    slotOf: (node) =>
      node.op === 'output' ? (slots.get(node.args[0]) as number) + node.index : slots.get(node),
    slotCount,
    unbound: nodes.flatMap((node) => (node.op === 'variable' && !given.has(node) ? [node.name] : [])),
  };
}

/** Reads the nodes' values from a frame into a fresh array, or into one that it gave before. */
export function gatherer(
  { slotOf }: Program,
  nodes: readonly Expr[],
): (doubles: Float64Array, frame: number, values?: number[]) => number[] {
  // Copying a packed array of doubles is far cheaper than growing or converting a new one.
  const blank = nodes.map((node) => (node.op === 'constant' ? node.value : NaN));
  const slots = Int32Array.from(nodes, (node) => slotOf(node) ?? -1);
  return (doubles, frame, values = blank.slice()) => {
    for (let i = 0; i < values.length; i++) if (slots[i] >= 0) values[i] = doubles[frame + slots[i]];
    return values;
  };
}
