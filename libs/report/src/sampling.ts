export type Interval = readonly [number, number];

/** The least and greatest finite value; [0, 1] where there is none. */
export function extent(values: Iterable<number>): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return low <= high ? [low, high] : [0, 1];
}

export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  return sorted.length === 0 ? NaN : sorted[Math.round(share * (sorted.length - 1))];
}

export const evenlySpaced = ([first, last]: Interval, count: number): number[] =>
  Array.from({ length: count }, (_, i) => (count === 1 ? last : first + ((last - first) * i) / (count - 1)));

/** At most `count` items, evenly spread, with the first and the last. */
export const spread = <A>(items: readonly A[], count: number): readonly A[] =>
  items.length <= count ? items : evenlySpaced([0, items.length - 1], count).map((i) => items[Math.round(i)]);

export function nearestIndex(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle;
  }
  return value - ascending[low] <= ascending[high] - value ? low : high;
}

/** Shortens a series to about `count` items, and keeps the lowest and highest of each stretch so that no spike is lost. */
export function thinned<A>(items: readonly A[], valueOf: (item: A) => number, count: number): readonly A[] {
  if (items.length <= count) return items;
  const stretch = Math.ceil((2 * items.length) / count);
  const kept = new Set([0, items.length - 1]);
  for (let start = 0; start < items.length; start += stretch) {
    const values = items.slice(start, start + stretch).map(valueOf);
    for (const extreme of extent(values)) kept.add(start + Math.max(0, values.indexOf(extreme)));
  }
  return [...kept].sort((a, b) => a - b).map((i) => items[i]);
}

/** The items that share each key, in the order in which the keys first come. */
export function groupsOf<A>(items: readonly A[], keyOf: (item: A) => string | number): A[][] {
  const groups = new Map<string | number, A[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}
