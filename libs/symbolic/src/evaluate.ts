import { apply } from '#internal/algebra';
import type { Operand, Scalar } from 'ductwave/algebra';
import * as E from 'fp-ts/lib/Either.js';
import { operandsOf, type Expr } from './expr.js';
import { schedule } from './schedule.js';
import type { Trace } from './trace.js';

export interface UnboundVariable {
  readonly kind: 'unbound-variable';
  readonly message: string;
}

type Interpreter = <A>(S: Scalar<A>, values: readonly Operand<A>[]) => A[];

/** Orders the formulas once, to be run over any number type with a value for each of the inputs. */
export function interpreter({ inputs, outputs }: Trace): Interpreter {
  const nodes = schedule([...inputs, ...outputs]);
  const places = new Map(nodes.map((node, place) => [node, place]));
  const placesOf = (list: readonly Expr[]): number[] => list.map((node) => places.get(node) as number);
  const [operands, results] = [nodes.map((node) => placesOf(operandsOf(node))), placesOf(outputs)];
  return <A>(S: Scalar<A>, given: readonly Operand<A>[]) => {
    const values: (Operand<A> | A[])[] = [...given];
    const at = (place: number): Operand<A> => values[place] as Operand<A>;
    for (let place = inputs.length; place < nodes.length; place++) {
      const node = nodes[place];
      const args = operands[place];
      if (node.op === 'variable') throw new TypeError(`${node.name} is not among the inputs.`);
      if (node.op === 'constant') values.push(node.value);
      else if (node.op === 'call') values.push(S.call(node.rule, args.map(at)));
      else if (node.op === 'apply') values.push(apply(S, node.rule, args.map(at)));
      else if (node.op === 'output') values.push((values[args[0]] as A[])[node.index]);
      else if (node.op === 'ifLess')
        values.push(S.ifLess(at(args[0]), at(args[1]), at(args[2]), at(args[3])));
      else values.push(S[node.op](at(args[0]), args.length > 1 ? at(args[1]) : (undefined as never)));
    }
    return results.map((place) => S.of(at(place)));
  };
}

export function interpret<A>(S: Scalar<A>, expr: Expr, valueOf: (name: string) => Operand<A>): A {
  const inputs = schedule([expr]).filter((node) => node.op === 'variable');
  const values = inputs.map(({ name }) => valueOf(name));
  return interpreter({ inputs, outputs: [expr] })(S, values)[0];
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
