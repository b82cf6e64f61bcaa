import { checkedOperations } from '#internal/algebra';
import { real, type Operand, type Scalar } from 'ductwave/algebra';
import { callNode, constant, isExpr, node, outputNodes, TracedValueError, type Expr } from './expr.js';
import { binaryRewrites, ifLess, unaryRewrites } from './rewrite.js';

const of = (a: Operand<Expr>): Expr => (isExpr(a) ? a : constant(real.of(a)));

function peek(a: Operand<Expr>): number | undefined {
  if (typeof a === 'number') return a;
  return a.op === 'constant' ? a.value : undefined;
}

/** Running a formula over this dictionary records it, with constants folded and equal terms shared. */
export const symbolic: Scalar<Expr> = {
  ...checkedOperations<Expr>(
    (name) => (operand) => {
      const a = of(operand);
      if (a.op === 'constant') return constant(real[name](a.value));
      return unaryRewrites[name]?.(a) ?? node(name, a);
    },
    (name) => (first, second) => {
      const [a, b] = [of(first), of(second)];
      if (a.op === 'constant' && b.op === 'constant') return constant(real[name](a.value, b.value));
      return binaryRewrites[name]?.(a, b) ?? node(name, a, b);
    },
  ),
  isComplex: false,
  zero: constant(0),
  one: constant(1),
  of,
  peek,
  primal: (a) => {
    const value = peek(a);
    if (value === undefined) throw new TracedValueError();
    return value;
  },
  ifLess: (a, b, then, otherwise) => ifLess(of(a), of(b), of(then), of(otherwise)),
  call: (rule, args) => {
    const values = args.map(peek);
    return !rule.reads && values.every((value) => value !== undefined)
      ? constant(rule.value(...values))
      : callNode(rule, args.map(of));
  },
  apply: (rule, args) => outputNodes(rule, args.map(of)),
};
