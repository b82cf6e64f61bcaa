import { chainTerm, differentiating, Perturbed } from './chain-rule.js';
import type { Operand, Scalar } from './scalar.js';

/** value + tangent·ε, where ε² = 0. */
export class Dual<A = number> extends Perturbed<A> {
  declare readonly tangent: A;

  constructor(tag: symbol, value: A, tangent: A) {
    super(tag, value);
    this.tangent = tangent;
  }
}

/** The dictionary that `dual` gives. */
export interface DualScalar<A> extends Scalar<Dual<A>> {
  readonly make: (value: Operand<A>, tangent: Operand<A>) => Dual<A>;
  readonly lift: (constant: Operand<A>) => Dual<A>;
  readonly value: (d: Operand<Dual<A>>) => A;
  readonly tangent: (d: Operand<Dual<A>>) => A;
}

/** Dual numbers over S. Each call makes a new ε, which is never confused with another. */
export function dual<A>(S: Scalar<A>): DualScalar<A> {
  const tag = Symbol('ε');
  const D = differentiating<A, Dual<A>>(S, {
    tag,
    lift: (constant) => new Dual(tag, constant, S.zero),
    chain: (value, input, slope, projection) =>
      new Dual(tag, value, chainTerm(S, slope, input.tangent, projection)),
    chainBoth: (value, a, slopeA, b, slopeB) =>
      new Dual(tag, value, S.add(chainTerm(S, slopeA, a.tangent), chainTerm(S, slopeB, b.tangent))),
    chainWhole: (rule, args) => {
      const values = args.map(({ value }) => value);
      const { value, tangents } = rule.forward(S, values, [args.map(({ tangent }) => tangent)]);
      return value.map((each, i) => new Dual(tag, each, S.of(tangents[0][i])));
    },
  });
  return {
    ...D,
    make: (value, tangent) => new Dual(tag, S.of(value), S.of(tangent)),
    value: (d) => D.of(d).value,
    tangent: (d) => D.of(d).tangent,
  };
}
