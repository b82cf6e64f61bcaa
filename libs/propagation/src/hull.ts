/** A point of the path's section. */
export type Corner = readonly [rangeM: number, heightM: number];

export const slopeBetween = (from: Corner, to: Corner): number => (to[1] - from[1]) / (to[0] - from[0]);

/** The corners that a string pulled taut over these points touches. Their ranges must ascend. */
export function upperHull(points: readonly Corner[]): Corner[] {
  const hull: Corner[] = [];
  for (const point of points) {
    for (let last = hull.length - 1; last > 0; last--) {
      if (slopeBetween(hull[last - 1], hull[last]) > slopeBetween(hull[last], point)) break;
      hull.pop();
    }
    hull.push(point);
  }
  return hull;
}

/** The last corner of a hull that the string would touch on its way to a point beyond it. */
export function lastTouched(hull: readonly Corner[], point: Corner): number {
  let [touched, missed] = [0, hull.length];
  while (missed - touched > 1) {
    const middle = (touched + missed) >> 1;
    if (slopeBetween(hull[middle - 1], hull[middle]) > slopeBetween(hull[middle], point)) touched = middle;
    else missed = middle;
  }
  return touched;
}
