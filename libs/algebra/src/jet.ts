// Derivatives of high order in one variable. Nested duals would take exponential time; here Leibniz's rule
// is applied to y′ = slope × x′, where the slope is itself a jet that is worked out only as far as needed.
import { chainTerm, checkedSlopes, Perturbed } from './chain-rule.js';
import { checkedOperations, tabulate } from './operations.js';
import type { Operand, Scalar } from './scalar.js';
import { binarySlopes, projections, unarySlopes, type Projection } from './slopes.js';

export class Jet<A> extends Perturbed<A> {
  readonly #known: A[];
  readonly #next: (order: number) => A;

  constructor(tag: symbol, value: A, next: (order: number) => A) {
    super(tag, value);
    this.#known = [value];
    this.#next = next;
  }

  derivative(order: number): A {
    while (this.#known.length <= order) this.#known.push(this.#next(this.#known.length));
    return this.#known[order];
  }
}

export interface JetScalar<A> extends Scalar<Jet<A>> {
  readonly lift: (constant: Operand<A>) => Jet<A>;
  readonly variable: (value: Operand<A>) => Jet<A>;
}

function lazyJets<A>(S: Scalar<A>, tag: symbol): Scalar<Jet<A>> {
  type Input = Operand<Jet<A>>;
  const varies = (a: Input): a is Jet<A> => typeof a === 'object' && a.tag === tag;
  const valueOf = (a: Input): Operand<A> => (varies(a) ? a.value : typeof a === 'number' ? a : S.of(a));
  const of = (a: Input): Jet<A> => (varies(a) ? a : new Jet(tag, S.of(a), () => S.zero));

  const addLeibnizTerms = (start: A, slope: Jet<A>, x: Jet<A>, order: number, projection?: Projection): A => {
    let total = start;
    for (let j = 0, binomial = 1; j < order; j++, binomial = (binomial * (order - j)) / j) {
      const term = chainTerm(S, slope.derivative(j), x.derivative(order - j), projection);
      total = S.add(total, S.mul(binomial, term));
    }
    return total;
  };

  const chain = (
    value: A,
    inputs: readonly Input[],
    slopeOf: (y: Jet<A>, input: number) => Input,
    projection?: Projection,
  ): Jet<A> => {
    const slopes: Jet<A>[] = [];
    const y: Jet<A> = new Jet(tag, value, (order) =>
      inputs.reduce<A>(
        (total, x, i) =>
          varies(x) ? addLeibnizTerms(total, (slopes[i] ??= of(slopeOf(y, i))), x, order, projection) : total,
        S.zero,
      ),
    );
    return y;
  };

  const J: Scalar<Jet<A>> = {
    ...tabulate<Jet<A>>(
      (name) => (a) => chain(S[name](valueOf(a)), [a], (y) => unarySlopes[name](J, a, y), projections[name]),
      (name) => (a, b) =>
        chain(S[name](valueOf(a), valueOf(b)), [a, b], (y, i) => {
          const { first, second, divisor } = binarySlopes[name];
          const slope = (i === 0 ? first : second)(J, a, b, y);
          return divisor ? J.mul(slope, J.div(1, divisor === 'first' ? a : b)) : slope;
        }),
    ),
    isComplex: S.isComplex,
    zero: of(0),
    one: of(1),
    of,
    primal: (a) => S.primal(valueOf(a)),
    peek: (a) => S.peek(valueOf(a)),
    ifLess: (a, b, then, otherwise) => {
      const chosen = (order: number): A =>
        S.ifLess(valueOf(a), valueOf(b), of(then).derivative(order), of(otherwise).derivative(order));
      return new Jet(tag, chosen(0), chosen);
    },
    call: (rule, args) =>
      chain(S.call(rule, args.map(valueOf)), args, (y, i) => checkedSlopes(J, rule, args.map(of), y)[i]),
  };
  return J;
}

/** Numbers that carry their derivatives up to `order`. */
export function jets<A>(S: Scalar<A>, order: number): JetScalar<A> {
  const tag = Symbol('ε');
  const J = lazyJets(S, tag);
  // Settling each result at once keeps the recursion shallow, and lets go of the operands.
  const settled = (jet: Jet<A>): Jet<A> => {
    const derivatives = Array.from({ length: order + 1 }, (_, k) => jet.derivative(k));
    return new Jet(tag, derivatives[0], (k) => derivatives[k]);
  };
  return {
    ...J,
    ...checkedOperations<Jet<A>>(
      (name) => (a) => settled(J[name](a)),
      (name) => (a, b) => settled(J[name](a, b)),
    ),
    ifLess: (...operands) => settled(J.ifLess(...operands)),
    call: (rule, args) => settled(J.call(rule, args)),
    lift: (constant) => new Jet(tag, S.of(constant), () => S.zero),
    variable: (value) => new Jet(tag, S.of(value), (k) => (k === 1 ? S.one : S.zero)),
  };
}
