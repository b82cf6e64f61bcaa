import type { Operand, Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import type { Expr } from './expr.js';
import { schedule } from './schedule.js';

export interface UnboundVariable {
  readonly kind: 'unbound-variable';
  readonly message: string;
}

export function interpret<A>(S: Scalar<A>, expr: Expr, valueOf: (name: string) => Operand<A>): A {
  const values = new Map<Expr, Operand<A>>();
  const compute = (node: Expr): Operand<A> => {
    if (node.op === 'constant') return node.value;
    if (node.op === 'variable') return valueOf(node.name);
    const args = node.args.map((arg) => values.get(arg) as Operand<A>);
    return node.op === 'call' ? S.call(node.rule, args) : S[node.op](args[0], args[1], args[2], args[3]);
  };
  for (const node of schedule([expr])) values.set(node, compute(node));
  return S.of(values.get(expr) as Operand<A>);
}

/** Runs a formula over any number type. Over `symbolic`, this is substitution. */
export function evaluate<A>(
  S: Scalar<A>,
  expr: Expr,
  bindings: Readonly<Record<string, Operand<A>>>,
): E.Either<UnboundVariable, A> {
  const unbound = schedule([expr]).flatMap((node) =>
    node.op === 'variable' && !Object.hasOwn(bindings, node.name) ? [node.name] : [],
  );
  return unbound.length > 0
    ? E.left({ kind: 'unbound-variable', message: `Give a value for ${unbound.join(', ')}.` })
    : E.right(interpret(S, expr, (name) => bindings[name]));
}
