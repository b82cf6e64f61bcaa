// A loop, interpreted. The kernel compiles the same step.
import type { Loop, Looped, Scalar, Stretch } from './scalar.js';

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
