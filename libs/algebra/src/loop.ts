// A loop as the number types see it: one step over `Scalar`, which is interpreted here and compiled by the kernel.
import type { Operand, Scalar } from './scalar.js';

export interface StepInputs<A> {
  readonly index: Operand<A>;
  readonly carried: readonly A[];
  /** This step's own inputs. */
  readonly item: readonly A[];
  readonly parameters: readonly A[];
}

/** The numbers count the values of each kind in one step. */
export interface Loop {
  readonly carried: number;
  readonly item: number;
  readonly emitted: number;
  readonly parameters: number;
  /** Whether it takes its steps from the last to the first. */
  readonly isBackward?: boolean;
  /** Gives the next carried values, and then the emitted ones. */
  readonly step: <A>(S: Scalar<A>, inputs: StepInputs<A>) => readonly Operand<A>[];
}

/** Steps `from` up to but not including `to`. Items and emitted values lie in the order of the steps. */
export interface Stretch<A = number> {
  readonly from: number;
  readonly to: number;
  readonly carried: ArrayLike<A>;
  readonly items: ArrayLike<A>;
  readonly parameters: ArrayLike<A>;
}

export interface Looped<A = number> {
  readonly carried: ArrayLike<A>;
  readonly emitted: ArrayLike<A>;
}

export type LoopRunner = (loop: Loop, stretch: Stretch) => Looped;

export function loopOver<A>(S: Scalar<A>, loop: Loop, stretch: Stretch<A>): Looped<A> {
  const { from, to } = stretch;
  const [items, parameters] = [stretch.items, stretch.parameters].map((values) => Array.from(values));
  const emitted = new Array<A>((to - from) * loop.emitted).fill(S.zero);
  let carried = Array.from(stretch.carried);
  for (let done = 0; done < to - from; done++) {
    const place = loop.isBackward ? to - from - 1 - done : done;
    const item = items.slice(place * loop.item, (place + 1) * loop.item);
    const results = loop
      .step(S, { index: from + place, carried, item, parameters })
      .map((each) => S.of(each));
    for (let i = 0; i < loop.emitted; i++) emitted[place * loop.emitted + i] = results[loop.carried + i];
    carried = loop.emitted > 0 ? results.slice(0, loop.carried) : results;
  }
  return { carried, emitted };
}
