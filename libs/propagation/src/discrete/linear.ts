/**
 * The march's linear pieces, as sparse maps: knots to the lattice, the lattice to rows, and rows to a receiver.
 * Each is stated once. It is its own tangent, and `transposed` gives what reverse mode needs.
 */
import type { Operand, Scalar } from 'ductwave/algebra';

/** Entries `first`, `first + step`, and so on. With a step of 0 they are all one entry. */
interface Entries {
  readonly first: number;
  readonly step: 0 | 1;
}

/** Adds `count` entries of the source to as many of the target, each with its own weight or all with one. */
export interface Run<Weight = number> {
  readonly to: Entries;
  readonly from: Entries;
  readonly count: number;
  readonly weights: ArrayLike<Weight> | number;
}

export type LinearMap<Weight = number> = readonly Run<Weight>[];

/** Values from index `first` on, and zero elsewhere. Complex ones have their two parts in turn. */
export interface Band {
  readonly first: number;
  readonly values: Float64Array;
}

/** Indices `from` up to but not including `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const spanOf = ({ first, values }: Band): Span => ({ from: first, to: first + values.length });

export const transposed = <Weight>(map: LinearMap<Weight>): LinearMap<Weight> =>
  map.map(({ to, from, count, weights }) => ({ to: from, from: to, count, weights }));

/** The first of a run's `count` terms whose entry is `index` or later. It may lie outside the run. */
const termAt = ({ first, step }: Entries, index: number, count: number): number =>
  step === 1 ? index - first : first >= index ? 0 : count;

const NOWHERE: Span = { from: 0, to: 0 };

function joined(a: Span, b: Span): Span {
  if (b.to <= b.from) return a;
  return a.to <= a.from ? b : { from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) };
}

/** The least span that holds all of these. */
export const hull = (spans: readonly Span[]): Span => spans.reduce(joined, NOWHERE);

/** The entries of the target that a span of the source reaches. */
export const reached = (map: LinearMap, source: Span): Span =>
  map.reduce((all, { to, from, count }) => {
    const first = Math.max(0, termAt(from, source.from, count));
    const end = Math.min(count, termAt(from, source.to, count));
    return end > first
      ? joined(all, { from: to.first + to.step * first, to: to.first + to.step * (end - 1) + 1 })
      : all;
  }, NOWHERE);

/** target += map · source. `parts` is 2 for complex values. */
export function accumulate(target: Band, map: LinearMap, source: Band, parts: 1 | 2 = 1): void {
  const sums = target.values;
  const values = source.values;
  const sourceEnd = source.first + values.length / parts;
  const targetEnd = target.first + sums.length / parts;
  for (const { to, from, count, weights } of map) {
    const first = Math.max(0, termAt(from, source.first, count), termAt(to, target.first, count));
    const end = Math.min(count, termAt(from, sourceEnd, count), termAt(to, targetEnd, count));
    // Indices that are known to be whole make the loops much quicker.
    const toStride = (parts * to.step) | 0;
    const fromStride = (parts * from.step) | 0;
    for (let part = 0; part < parts; part++) {
      let at = (parts * (to.first - target.first) + toStride * first + part) | 0;
      let of = (parts * (from.first - source.first) + fromStride * first + part) | 0;
      if (typeof weights === 'number')
        for (let left = (end - first) | 0; left > 0; left--, at += toStride, of += fromStride)
          sums[at] += weights * values[of];
      else
        for (let i = first | 0; i < end; i++, at += toStride, of += fromStride)
          sums[at] += weights[i] * values[of];
    }
  }
}

/** target + map · source, over any number type. */
export function accumulated<A>(
  S: Scalar<A>,
  target: readonly Operand<A>[],
  map: LinearMap<Operand<A>>,
  source: ArrayLike<Operand<A>>,
): A[] {
  const sums = target.map((entry) => S.of(entry));
  for (const { to, from, count, weights } of map)
    for (let i = 0, at = to.first; i < count; i++, at += to.step)
      sums[at] = S.add(
        sums[at],
        S.mul(source[from.first + from.step * i], typeof weights === 'number' ? weights : weights[i]),
      );
  return sums;
}
