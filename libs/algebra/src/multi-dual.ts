import { chainTerm, differentiating, Perturbed } from './chain-rule.js';
import type { Operand, Scalar } from './scalar.js';

/** value + Σ tangents[i]·εᵢ, where every εᵢεⱼ = 0. */
export class MultiDual<A = number> extends Perturbed<A> {
  declare readonly tangents: readonly A[];

  constructor(tag: symbol, value: A, tangents: readonly A[]) {
    super(tag, value);
    this.tangents = tangents;
  }
}

/** The dictionary that `multiDual` gives. */
export interface MultiDualScalar<A> extends Scalar<MultiDual<A>> {
  readonly make: (value: Operand<A>, tangents: readonly Operand<A>[]) => MultiDual<A>;
  readonly lift: (constant: Operand<A>) => MultiDual<A>;
  readonly value: (d: Operand<MultiDual<A>>) => A;
  readonly tangents: (d: Operand<MultiDual<A>>) => A[];
}

/** Dual numbers with `count` tangents, which share the work of each value and slope. */
export function multiDual<A>(S: Scalar<A>, count: number): MultiDualScalar<A> {
  const tag = Symbol('ε');
  const zeros = new Array<A>(count).fill(S.zero);
  const D = differentiating<A, MultiDual<A>>(S, {
    tag,
    lift: (constant) => new MultiDual(tag, constant, zeros),
    chain: (value, input, slope, projection) => {
      const tangents = input.tangents.map((tangent) => chainTerm(S, slope, tangent, projection));
      return new MultiDual(tag, value, tangents);
    },
    chainBoth: (value, a, slopeA, b, slopeB) => {
      const tangents = a.tangents.map((tangent, i) =>
        S.add(chainTerm(S, slopeA, tangent), chainTerm(S, slopeB, b.tangents[i])),
      );
      return new MultiDual(tag, value, tangents);
    },
    chainWhole: (rule, args) => {
      const values = args.map(({ value }) => value);
      const directions = zeros.map((_, k) => args.map(({ tangents }) => tangents[k]));
      const { value, tangents } = rule.forward(S, values, directions);
      return value.map(
        (each, i) =>
          new MultiDual(
            tag,
            each,
            tangents.map((along) => S.of(along[i])),
          ),
      );
    },
  });
  return {
    ...D,
    make: (value, tangents) => {
      if (tangents.length !== count)
        throw new RangeError(`Expected ${count} tangents, not ${tangents.length}.`);
      return new MultiDual(tag, S.of(value), Array.from(tangents, S.of));
    },
    value: (d) => D.of(d).value,
    tangents: (d) => [...D.of(d).tangents],
  };
}
