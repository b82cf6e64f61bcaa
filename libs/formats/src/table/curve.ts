import { refuse } from '../text/refusal.js';

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly line: number;
}

/** The points in ascending order. `name` says what x is, should two of them share it. */
export function curveThrough(
  points: readonly Point[],
  name: string,
  hint = '',
): { xs: number[]; ys: number[] } {
  const sorted = points.toSorted((a, b) => a.x - b.x);
  const repeat = sorted.findIndex((point, i) => point.x === sorted[i - 1]?.x);
  if (repeat >= 0) {
    const { x, line } = sorted[repeat];
    refuse(
      `duplicate row: line ${sorted[repeat - 1].line} has the same ${name}, ${x}. Remove one.${hint}`,
      line,
    );
  }
  return { xs: sorted.map(({ x }) => x), ys: sorted.map(({ y }) => y) };
}
