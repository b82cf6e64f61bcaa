import { refuseExtra, refuseSecond } from './misuse.js';
import { tabulate } from './operations.js';
import type { FunctionRule, Operand, Scalar, VectorRule } from './scalar.js';
import { binarySlopes, negativePower, projections, unarySlopes, type Projection } from './slopes.js';
import { apply as applyOver } from './vector-rule.js';

/** A value with derivative information. Its tag tells its own differentiation from every other. */
export class Perturbed<A> {
  declare readonly tag: symbol;
  declare readonly value: A;

  constructor(tag: symbol, value: A) {
    this.tag = tag;
    this.value = value;
  }

  /** Without this, `x * 2` or `Math.sin(x)` in untyped code would quietly give NaN. */
  valueOf(): never {
    throw new TypeError(
      'JavaScript arithmetic would drop the derivative of this value. ' +
        'Use the operations of S, such as S.mul(x, 2), and S.primal(x) or S.ifLess to compare.',
    );
  }
}

/** All that a differentiating number type must supply. */
export interface ChainRule<A, D extends Perturbed<A>> {
  readonly tag: symbol;
  readonly lift: (constant: A) => D;
  readonly chain: (value: A, input: D, slope: Operand<A>, projection?: Projection) => D;
  readonly chainBoth: (value: A, a: D, slopeA: Operand<A>, b: D, slopeB: Operand<A>) => D;
  readonly chainWhole: (rule: VectorRule, args: readonly D[]) => D[];
}

/** One term of the chain rule. A zero on either side wins, so a constant survives an infinite slope. */
export function chainTerm<A>(S: Scalar<A>, slope: Operand<A>, tangent: A, projection?: Projection): A {
  const term = slope === 1 ? tangent : S.strongMul(slope, tangent);
  return projection ? S[projection](term) : term;
}

export function checkedSlopes<A>(
  S: Scalar<A>,
  rule: FunctionRule,
  args: readonly A[],
  y: A,
): readonly Operand<A>[] {
  const slopes = rule.slopes(S, args, y);
  if (slopes.length === args.length) return slopes;
  throw new TypeError(
    `The rule of ${rule.name} must give an array of ${args.length}: a slope for each argument.`,
  );
}

/** The dictionary that applies the table of slopes by a given chain rule. */
export function differentiating<A, D extends Perturbed<A>>(
  S: Scalar<A>,
  rule: ChainRule<A, D>,
): Scalar<D> & { readonly lift: (constant: Operand<A>) => D } {
  const { tag, lift, chain, chainBoth, chainWhole } = rule;
  const varies = (a: Operand<D>): a is D => typeof a === 'object' && a.tag === tag;
  // A value of an enclosing differentiation is a constant here; S.of refuses any other stranger.
  const valueOf = (a: Operand<D>): Operand<A> =>
    typeof a === 'number' ? a : a?.tag === tag ? a.value : S.of(a as unknown as A);
  const of = (a: Operand<D>): D => (varies(a) ? a : lift(S.of(valueOf(a))));

  const operations = tabulate<D>(
    (name) => {
      const [evaluate, slope, projection] = [S[name], unarySlopes[name], projections[name]];
      return (a, second?: unknown) => {
        if (second !== undefined) refuseSecond(name, second);
        const y = evaluate(valueOf(a));
        return varies(a) ? chain(y, a, slope(S, a.value, y), projection) : lift(y);
      };
    },
    (name) => {
      const [evaluate, slopes] = [S[name], binarySlopes[name]];
      return (a, b, extra?: unknown, following?: unknown) => {
        if (extra !== undefined) refuseExtra(name, following);
        const u = valueOf(a);
        const v = valueOf(b);
        const y = evaluate(u, v);
        const { first, second, divisor } =
          name === 'pow' && typeof b === 'number' && b < 0 ? negativePower : slopes;
        let result: D;
        if (varies(a))
          result = varies(b)
            ? chainBoth(y, a, first(S, u, v, y), b, second(S, u, v, y))
            : chain(y, a, first(S, u, v, y));
        else if (varies(b)) result = chain(y, b, second(S, u, v, y));
        else return lift(y);
        return divisor ? chain(y, result, S.div(1, divisor === 'first' ? u : v)) : result;
      };
    },
  );

  const ifLess: Scalar<D>['ifLess'] = (a, b, then, otherwise) => {
    const [u, v] = [valueOf(a), valueOf(b)];
    const [left, right] = [S.peek(u), S.peek(v)];
    if (left !== undefined && right !== undefined) return of(left < right ? then : otherwise);
    const y = S.ifLess(u, v, valueOf(then), valueOf(otherwise));
    if (!varies(then) && !varies(otherwise)) return lift(y);
    return chainBoth(y, of(then), S.ifLess(u, v, 1, 0), of(otherwise), S.ifLess(u, v, 0, 1));
  };

  const call: Scalar<D>['call'] = (functionRule, args) => {
    const values = args.map((a) => S.of(valueOf(a)));
    const y = S.call(functionRule, values);
    if (functionRule.reads || !args.some(varies)) return lift(y);
    const slopes = checkedSlopes(S, functionRule, values, y);
    return args.reduce<D>((sum, a, i) => (varies(a) ? chainBoth(y, sum, 1, a, slopes[i]) : sum), lift(y));
  };

  return {
    ...operations,
    isComplex: S.isComplex,
    zero: lift(S.zero),
    one: lift(S.one),
    of,
    lift: (constant) => lift(S.of(constant)),
    ifLess,
    call,
    apply: (whole, args) =>
      args.some(varies) ? chainWhole(whole, args.map(of)) : applyOver(S, whole, args.map(valueOf)).map(lift),
    primal: (a) => S.primal(valueOf(a)),
    peek: (a) => S.peek(valueOf(a)),
  };
}
