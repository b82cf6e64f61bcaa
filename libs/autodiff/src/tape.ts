import {
  apply,
  chainTerm,
  differentiating,
  Perturbed,
  type Operands,
  type Projection,
  type Transposer,
} from '#internal/algebra';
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

/** A whole operation, whose outputs have the indices from `first` on. */
interface Whole<A> {
  readonly first: number;
  readonly outputs: number;
  readonly inputs: readonly number[];
  readonly pullBack: (weights: Operands<A>) => Operands<A>;
}

/** Value i comes of the values at `sources[2i]` and `sources[2i + 1]`, with those slopes. Flat arrays spare the collector. */
interface Tape<A> {
  readonly sources: number[];
  readonly slopes: Operand<A>[];
  readonly wholes: Whole<A>[];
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

/** The adjoints of the first `inputs` values, from those of the seeded ones. */
function sweepBack<A>(
  S: Scalar<A>,
  { sources, slopes, wholes }: Tape<A>,
  inputs: number,
  seeded: readonly number[],
  weights: Operands<A>,
): A[] {
  const adjoints = new Array<A | undefined>(sources.length / 2);
  const accumulate = (index: number, term: A): void => {
    const sum = adjoints[index];
    adjoints[index] = sum === undefined ? term : S.add(sum, term);
  };
  const seed = (indices: readonly number[], terms: Operands<A>): void =>
    indices.forEach((index, i) => {
      if (index !== CONSTANT && terms[i] !== 0 && terms[i] !== S.zero) accumulate(index, S.of(terms[i]));
    });
  seed(seeded, weights);
  for (let to = adjoints.length - 1, next = wholes.length - 1; to >= inputs; to--) {
    if (next >= 0 && wholes[next].first === to) {
      const whole = wholes[next--];
      const own = Array.from({ length: whole.outputs }, (_, i) => adjoints[to + i] ?? 0);
      if (own.some((adjoint) => adjoint !== 0)) seed(whole.inputs, whole.pullBack(own));
    }
    const adjoint = adjoints[to];
    if (adjoint === undefined) continue;
    for (let edge = 2 * to + 1; edge >= 2 * to; edge--)
      if (sources[edge] !== CONSTANT) accumulate(sources[edge], chainTerm(S, slopes[edge], adjoint));
  }
  return Array.from({ length: inputs }, (_, index) => adjoints[index] ?? S.zero);
}

export type Recorder<A> = (f: InnerVector<A>, x: readonly Operand<A>[]) => Recording<A>;

/** Records one function after another with one dictionary, which costs more to build than a loop's step to run. */
export function recorder<A>(S: Scalar<A>): Recorder<A> {
  const tag = Symbol('tape');
  const blankTape = (): Tape<A> => ({ sources: [], slopes: [], wholes: [] });
  let tape = blankTape();
  const recorded = (value: A, a: number, slopeA: Operand<A>, b: number, slopeB: Operand<A>): Taped<A> => {
    tape.slopes.push(slopeA, slopeB);
    return new Taped(tag, value, tape.sources.push(a, b) / 2 - 1);
  };
  const fresh = (value: A): Taped<A> => recorded(value, CONSTANT, 0, CONSTANT, 0);
  const lift = (constant: A): Taped<A> => new Taped(tag, constant, CONSTANT);

  const T = differentiating<A, Taped<A>>(S, {
    tag,
    lift,
    chain: (value, { index }, slope, projection) =>
      index === CONSTANT
        ? lift(value)
        : recorded(value, index, projection ? projected(S, slope, projection) : slope, CONSTANT, 0),
    chainBoth: (value, a, slopeA, b, slopeB) =>
      a.index === CONSTANT && b.index === CONSTANT
        ? lift(value)
        : recorded(value, a.index, slopeA, b.index, slopeB),
    chainWhole: (rule, args) => {
      const [values, inputs] = [args.map(({ value }) => value), args.map(({ index }) => index)];
      if (inputs.every((index) => index === CONSTANT)) return apply(S, rule, values).map(lift);
      const transposed: Transposer<A> = (linear, weights) =>
        record(
          S,
          linear,
          inputs.map(() => 0),
        ).pullBack(weights);
      const { value, pullBack } = rule.reverse(S, values, transposed);
      if (value.length > 0)
        tape.wholes.push({ first: tape.sources.length / 2, outputs: value.length, inputs, pullBack });
      return value.map(fresh);
    },
  });

  return (f, x) => {
    const own = (tape = blankTape());
    const inputs = entriesOf(x).map((entry) => fresh(S.of(entry)));
    const outputs = outputsOf(f, T, inputs);
    // The dictionary can outlive the call in the caches of the function's compiled code. The tape must not.
    tape = blankTape();
    const seeded = outputs.map(({ index }) => index);
    return {
      value: outputs.map(({ value }) => value),
      pullBack: (weights) => {
        requireLength('The weights', weights, seeded.length);
        return sweepBack(S, own, inputs.length, seeded, weights);
      },
    };
  };
}

/** Runs `f` once, and keeps the slope of every operation for reverse mode. */
export const record = <A>(S: Scalar<A>, f: InnerVector<A>, x: readonly Operand<A>[]): Recording<A> =>
  recorder(S)(f, x);
