import { operandsOf, type Expr } from './expr.js';

/** Each distinct node under the outputs once, operands first. It keeps its own stack, so depth is no limit. */
export function schedule(outputs: readonly Expr[]): Expr[] {
  const done = new Set<Expr>();
  const [path, visited] = [outputs.toReversed(), outputs.map(() => 0)];
  while (path.length > 0) {
    const top = path.length - 1;
    const operand = done.has(path[top]) ? undefined : operandsOf(path[top])[visited[top]++];
    if (!operand) {
      done.add(path.pop() as Expr);
      visited.pop();
    } else if (!done.has(operand)) {
      path.push(operand);
      visited.push(0);
    }
  }
  return [...done];
}
