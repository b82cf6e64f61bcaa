/** Collects a series of any length, and keeps at most `capacity` items: evenly spread, with the first and the last. */
export function evenSample<A>(capacity: number): {
  readonly add: (item: A) => void;
  readonly items: () => A[];
} {
  let kept: A[] = [];
  let latest: A[] = [];
  let stride = 1;
  let seen = 0;
  return {
    add: (item) => {
      const isKept = seen++ % stride === 0;
      if (isKept) kept.push(item);
      latest = isKept ? [] : [item];
      if (kept.length < capacity) return;
      latest = kept.length % 2 === 0 ? [item] : [];
      kept = kept.filter((_, index) => index % 2 === 0);
      stride *= 2;
    },
    items: () => [...kept, ...latest],
  };
}
