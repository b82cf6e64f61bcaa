import { dual, type Dual } from './dual.js';
import type { Operand, Scalar } from './scalar.js';

/** value + first·ε₁ + second·ε₂ + mixed·ε₁ε₂, where ε₁² = ε₂² = 0. */
export type HyperDual<A = number> = Dual<Dual<A>>;

/** The dictionary that `hyperDual` gives. */
export interface HyperDualScalar<A> extends Scalar<HyperDual<A>> {
  readonly make: (
    value: Operand<A>,
    first: Operand<A>,
    second: Operand<A>,
    mixed?: Operand<A>,
  ) => HyperDual<A>;
  readonly lift: (constant: Operand<A>) => HyperDual<A>;
  readonly value: (h: Operand<HyperDual<A>>) => A;
  readonly first: (h: Operand<HyperDual<A>>) => A;
  readonly second: (h: Operand<HyperDual<A>>) => A;
  /** With inputs seeded along u and v, this is uᵀHv. */
  readonly mixed: (h: Operand<HyperDual<A>>) => A;
}

/** Hyper-dual numbers over S, which carry two first derivatives and their mixed second derivative. */
export function hyperDual<A>(S: Scalar<A>): HyperDualScalar<A> {
  const inner = dual(S);
  const { make, lift, value, tangent, ...operations } = dual(inner);
  return {
    ...operations,
    make: (x, first, second, mixed = 0) => make(inner.make(x, first), inner.make(second, mixed)),
    lift: (constant) => lift(inner.lift(constant)),
    value: (h) => inner.value(value(h)),
    first: (h) => inner.tangent(value(h)),
    second: (h) => inner.value(tangent(h)),
    mixed: (h) => inner.tangent(tangent(h)),
  };
}
