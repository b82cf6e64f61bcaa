import { operandsOf, type Expr } from './expr.js';

/** Each distinct node under the outputs once, operands first. It keeps its own stack, so depth is no limit. */
export function schedule(outputs: readonly Expr[]): Expr[] {
  const done = new Set<Expr>();
  const pending = outputs.toReversed();
  while (pending.length > 0) {
    const next = pending[pending.length - 1];
    const missing = done.has(next) ? undefined : operandsOf(next).find((operand) => !done.has(operand));
    if (missing) pending.push(missing);
    else done.add(pending.pop() as Expr);
  }
  return [...done];
}
