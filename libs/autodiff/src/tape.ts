import { chainTerm, differentiating, Perturbed, type Projection } from '#internal/algebra';
import type { Operand, Scalar } from 'ductwave/algebra';
import { entriesOf, type InnerVector, outputsOf, requireLength } from './functions.js';

const CONSTANT = -1;

class Taped<A> extends Perturbed<A> {
  declare readonly index: number;

  constructor(tag: symbol, value: A, index: number) {
    super(tag, value);
    this.index = index;
  }
}

/** One use of a value: ∂to/∂from = slope. */
interface Edge<A> {
  readonly from: number;
  readonly to: number;
  readonly slope: Operand<A>;
}

export interface Recording<A> {
  readonly value: A[];
  /** weightsᵀ J. It may be called many times. */
  readonly pullBack: (weights: readonly Operand<A>[]) => A[];
}

function projected<A>(S: Scalar<A>, slope: Operand<A>, projection: Projection): A {
  if (!S.isComplex) return S[projection](slope);
  throw new TypeError(
    'Reverse mode over complex inputs needs a holomorphic function, and abs, abs2, arg, conj, re and im are not. ' +
      "Use { mode: 'forward' }, or take real inputs and build complex(S) inside the function.",
  );
}

/** Runs `f` once, and keeps the slope of every operation for reverse mode. */
export function record<A>(S: Scalar<A>, f: InnerVector<A>, x: readonly Operand<A>[]): Recording<A> {
  const tag = Symbol('tape');
  const edges: Edge<A>[] = [];
  let count = x.length;
  const link = (input: Taped<A>, slope: Operand<A>): void => {
    if (input.index !== CONSTANT) edges.push({ from: input.index, to: count, slope });
  };
  const T = differentiating<A, Taped<A>>(S, {
    tag,
    lift: (constant) => new Taped(tag, constant, CONSTANT),
    chain: (value, input, slope, projection) => {
      link(input, projection ? projected(S, slope, projection) : slope);
      return new Taped(tag, value, count++);
    },
    chainBoth: (value, a, slopeA, b, slopeB) => {
      link(a, slopeA);
      link(b, slopeB);
      return new Taped(tag, value, count++);
    },
  });
  const inputs = entriesOf(x).map((entry, index) => new Taped(tag, S.of(entry), index));
  const outputs = outputsOf(f, T, inputs);

  const pullBack = (weights: readonly Operand<A>[]): A[] => {
    requireLength('The weights', weights, outputs.length);
    const adjoints = new Array<A | undefined>(count);
    const accumulate = (index: number, term: A): void => {
      const sum = adjoints[index];
      adjoints[index] = sum === undefined ? term : S.add(sum, term);
    };
    outputs.forEach(({ index }, i) => {
      if (index !== CONSTANT && weights[i] !== 0) accumulate(index, S.of(weights[i]));
    });
    for (let i = edges.length - 1; i >= 0; i--) {
      const { from, to, slope } = edges[i];
      const adjoint = adjoints[to];
      if (adjoint !== undefined) accumulate(from, chainTerm(S, slope, adjoint));
    }
    return inputs.map(({ index }) => adjoints[index] ?? S.zero);
  };
  return { value: outputs.map(({ value }) => value), pullBack };
}
