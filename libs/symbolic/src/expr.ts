import type { VectorRule } from '#internal/algebra';
import type { BinaryName, FunctionRule, UnaryName } from 'ductwave/algebra';

export type Operation = UnaryName | BinaryName | 'ifLess';

/** A real-valued formula. Equal formulas are one object, so `===` compares them. */
export type Expr =
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'variable'; readonly name: string }
  | { readonly op: Operation; readonly args: readonly Expr[] }
  | { readonly op: 'call'; readonly rule: FunctionRule; readonly args: readonly Expr[] }
  /** A loop or another whole operation. It has no value itself: each of its outputs is a node. */
  | { readonly op: 'apply'; readonly rule: VectorRule; readonly args: readonly Expr[] }
  | { readonly op: 'output'; readonly index: number; readonly args: readonly Expr[] };

/** Thrown when traced code asks for the value of a variable. */
export class TracedValueError extends Error {
  override readonly name = 'TracedValueError';

  constructor() {
    super(
      'A traced value has no number yet, so code cannot branch on it or use JavaScript arithmetic on it. ' +
        'Use S.ifLess, branch, S.min, S.max or interpolate, which trace both sides.',
    );
  }
}

class Node {
  static #count = 0;
  readonly #id = Node.#count++;
  readonly #digest: number;
  readonly #rational: boolean;

  constructor(digest: number, rational: boolean) {
    this.#digest = digest;
    this.#rational = rational;
  }

  static id = (e: Expr): number => (e as unknown as Node).#id;
  static digest = (e: Expr): number => (e as unknown as Node).#digest;
  static rational = (e: Expr): boolean => (e as unknown as Node).#rational;

  valueOf(): never {
    throw new TracedValueError();
  }
}

export const isExpr = (a: unknown): a is Expr => a instanceof Node;

/** Whether the formula uses nothing but + − × ÷ and finite constants. */
export const isRational = Node.rational;

/** A total order that depends on structure alone (but for ties), and so not on what was traced before. */
export const precedes = (a: Expr, b: Expr): boolean =>
  (Node.digest(a) - Node.digest(b) || Node.id(a) - Node.id(b)) < 0;

export const operandsOf = (e: Expr): readonly Expr[] => ('args' in e ? e.args : []);

const RATIONAL_OPERATIONS: ReadonlySet<string> = new Set(['add', 'sub', 'mul', 'div', 'neg']);

// Held weakly, so that a formula is freed once its user lets go of it.
const interned = new Map<string, WeakRef<Expr>>();
const forget = new FinalizationRegistry<string>((key) => {
  if (!interned.get(key)?.deref()) interned.delete(key);
});

const mix = (digest: number, word: number): number =>
  (Math.imul(digest ^ word, 0x01000193) >>> 3) ^ (digest << 2);

function intern(label: string, shape: Expr, rational: boolean, identity = label): Expr {
  const operands = operandsOf(shape);
  const key = operands.reduce((text, operand) => `${text} ${Node.id(operand)}`, identity);
  const existing = interned.get(key)?.deref();
  if (existing) return existing;

  let digest = 1;
  for (let i = 0; i < label.length; i++) digest = mix(digest, label.charCodeAt(i));
  for (const operand of operands) digest = mix(digest, Node.digest(operand));
  const created = Object.assign(new Node(digest, rational), shape);
  interned.set(key, new WeakRef(created));
  forget.register(created, key);
  return created;
}

const internConstant = (value: number): Expr =>
  intern(Object.is(value, -0) ? '-0' : String(value), { op: 'constant', value }, Number.isFinite(value));

// Most tangents are zero, so that one skips the table.
const ZERO = internConstant(0);

export const constant = (value: number): Expr => (Object.is(value, 0) ? ZERO : internConstant(value));

/** The variable of this name, for use in formulas. */
export const variable = (name: string): Expr => intern(`$${name}`, { op: 'variable', name }, true);

/** The node as given, with no simplification. */
export const node = (op: Operation, ...args: Expr[]): Expr =>
  intern(op, { op, args }, RATIONAL_OPERATIONS.has(op) && args.every(isRational));

const ruleIds = new WeakMap<FunctionRule | VectorRule, number>();
let ruleCount = 0;

function ruleNode(shape: Extract<Expr, { rule: unknown }>): Expr {
  const { rule } = shape;
  if (!ruleIds.has(rule)) ruleIds.set(rule, ruleCount++);
  return intern(rule.name, shape, false, `call${ruleIds.get(rule)}`);
}

export const callNode = (rule: FunctionRule, args: readonly Expr[]): Expr =>
  ruleNode({ op: 'call', rule, args });

const outputsOf = new WeakMap<Expr, readonly Expr[]>();

export function outputNodes(rule: VectorRule, args: readonly Expr[]): Expr[] {
  const whole = ruleNode({ op: 'apply', rule, args });
  const operands = [whole];
  const outputs =
    outputsOf.get(whole) ??
    Array.from({ length: rule.outputs }, (_, index) =>
      Object.assign(new Node(mix(Node.digest(whole), index), false), {
        op: 'output',
        index,
        args: operands,
      } as const),
    );
  outputsOf.set(whole, outputs);
  return [...outputs];
}
