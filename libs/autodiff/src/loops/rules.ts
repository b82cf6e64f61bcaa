// A loop as one operation, and its reverse pass as another. The derivatives of each are made of the two.
import {
  apply,
  loopOver,
  type Loop,
  type LoopRunner,
  type Operands,
  type Stretch,
  type VectorRule,
} from '#internal/algebra';
import type { Operand, Scalar } from 'ductwave/algebra';
import { record } from '../tape.js';
import { homeward, outward, withGradient, withTangents } from './derived.js';

/** Up to this many doubles of a loop's past are kept at once, which fits the processor's cache. */
const KEPT_DOUBLES = 2 ** 15;

/** Takes the start, every step's item, and the parameters. Gives the last carried values, and all that was emitted. */
export interface Counted {
  readonly loop: Loop;
  readonly steps: number;
}

function stretchOf<A>(
  { loop, steps }: Counted,
  args: readonly A[],
): Stretch<A> & Record<'carried' | 'items' | 'parameters', A[]> {
  const end = args.length - loop.parameters;
  return {
    from: 0,
    to: steps,
    carried: args.slice(0, loop.carried),
    items: args.slice(loop.carried, end),
    parameters: args.slice(end),
  };
}

function joined(...lists: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(lists.reduce((total, { length }) => total + length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  return all;
}

/** The first entry of every list, then the second, and so on. */
const woven = <A>(lists: readonly (readonly A[])[]): A[] =>
  lists[0].flatMap((_, i) => lists.map((list) => list[i]));
const strand = <A>(list: readonly A[], which: number, of: number): A[] =>
  list.filter((_, i) => i % of === which);

function forward<A>(
  S: Scalar<A>,
  { loop, steps }: Counted,
  args: Operands<A>,
  directions: readonly Operands<A>[],
): { value: A[]; tangents: A[][] } {
  const width = 1 + directions.length;
  const all = apply(
    S,
    loopRule({ loop: withTangents(loop, directions.length), steps }),
    woven([args, ...directions]),
  );
  return { value: strand(all, 0, width), tangents: directions.map((_, k) => strand(all, 1 + k, width)) };
}

/** weightsᵀ·J, with an entry for each argument. */
function pulledBack<A>(S: Scalar<A>, counted: Counted, args: Operands<A>, weights: Operands<A>): A[] {
  return apply(S, reverseRule(counted), [...weights, ...args]);
}

export function loopRule(counted: Counted): VectorRule {
  const { loop, steps } = counted;
  const rule: VectorRule = {
    name: 'loop',
    outputs: loop.carried + steps * loop.emitted,
    loops: [loop],
    value: (args, run) => {
      const { carried, emitted } = run(loop, stretchOf(counted, args));
      return loop.emitted > 0 ? joined(carried, emitted) : carried;
    },
    over: (S, args) => {
      const { carried, emitted } = loopOver(S, loop, stretchOf(counted, args));
      return [...Array.from(carried), ...Array.from(emitted)];
    },
    forward: (S, args, directions) => forward(S, counted, args, directions),
    reverse: (S, args) => {
      if (loop.carried !== 1 || loop.item + loop.emitted > 0)
        return { value: apply(S, rule, args), pullBack: (weights) => pulledBack(S, counted, args, weights) };
      const [start, ...parameters] = args;
      const [value, ...slopes] = apply(S, loopRule({ loop: withGradient(loop), steps }), [
        start,
        1,
        ...parameters.map(() => 0),
        ...parameters,
      ]);
      return { value: [value], pullBack: ([weight]) => slopes.map((slope) => S.strongMul(slope, weight)) };
    },
  };
  return rule;
}

/** Goes out in stretches, leaving a checkpoint at each, and then goes over each stretch again, the last first. */
function rewinding(counted: Counted): Pick<VectorRule, 'loops' | 'value'> {
  const { loop, steps } = counted;
  const [passing, keeping, returning] = [outward(loop, false), outward(loop, true), homeward(loop)];
  const length = Math.ceil(Math.max(Math.sqrt(steps), KEPT_DOUBLES / Math.max(1, keeping.emitted)));
  const outputs = loop.carried + steps * loop.emitted;

  const value = (all: readonly number[], run: LoopRunner): Float64Array => {
    const { carried: start, items, parameters } = stretchOf(counted, all.slice(outputs));
    const stretchFrom = (from: number, carried: ArrayLike<number>): Stretch => {
      const [to, weighted] = [Math.min(steps, from + length), [] as number[]];
      for (let step = from; step < to && passing.item > 0; step++) {
        for (let i = 0; i < loop.item; i++) weighted.push(items[step * loop.item + i]);
        for (let i = 0; i < loop.emitted; i++) weighted.push(all[loop.carried + step * loop.emitted + i]);
      }
      return { from, to, carried, items: weighted, parameters };
    };
    const checkpoints: ArrayLike<number>[] = [start];
    for (let from = 0; from + length < steps; from += length)
      checkpoints.push(
        loop.carried > 0 ? run(passing, stretchFrom(from, checkpoints[from / length])).carried : start,
      );

    let adjoints: ArrayLike<number> = joined(all.slice(0, loop.carried), new Float64Array(loop.parameters));
    const ofItems = new Float64Array(items.length);
    for (let k = checkpoints.length - 1; k >= 0; k--) {
      const stretch = stretchFrom(k * length, checkpoints[k]);
      const kept = loop.carried > 0 ? run(keeping, stretch).emitted : stretch.items;
      const back = run(returning, { ...stretch, carried: adjoints, items: kept });
      ofItems.set(back.emitted, k * length * loop.item);
      adjoints = back.carried;
    }
    const ends = Array.from(adjoints);
    return joined(ends.slice(0, loop.carried), ofItems, ends.slice(loop.carried));
  };
  return {
    value,
    loops: [returning, ...(loop.carried > 0 ? [keeping, ...(steps > length ? [passing] : [])] : [])],
  };
}

/** Takes the weights of the loop's outputs, and then the loop's arguments. */
function reverseRule(counted: Counted): VectorRule {
  const { loop, steps } = counted;
  const outputs = loop.carried + steps * loop.emitted;
  // With G(x, ẋ) = (F(x), Jẋ) weighted by (ẇ, w), the slope in x is ẇᵀJ + wᵀJ̇: the tangent of wᵀJ.
  const curved = <A>(S: Scalar<A>, all: readonly A[], ofWeights: Operands<A>, ofArgs: Operands<A>): A[] => {
    const paired = { loop: withTangents(loop, 1), steps };
    const pulled = pulledBack(
      S,
      paired,
      woven<Operand<A>>([all.slice(outputs), ofArgs]),
      woven<Operand<A>>([ofWeights, all.slice(0, outputs)]),
    );
    return strand(pulled, 0, 2);
  };
  const rule: VectorRule = {
    name: 'reverseLoop',
    outputs: loop.carried + steps * loop.item + loop.parameters,
    ...rewinding(counted),
    over: (S, all) =>
      record(S, (T, args) => loopRule(counted).over?.(T, args) ?? [], all.slice(outputs)).pullBack(
        all.slice(0, outputs),
      ),
    forward: (S, all, directions) => ({
      value: apply(S, rule, all),
      tangents: directions.map((rates) => curved(S, all, rates.slice(0, outputs), rates.slice(outputs))),
    }),
    reverse: (S, all) => ({
      value: apply(S, rule, all),
      pullBack: (weights) => [
        ...forward(S, counted, all.slice(outputs), [weights]).tangents[0],
        ...curved(S, all, new Array<number>(outputs).fill(0), weights),
      ],
    }),
  };
  return rule;
}
