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

/** The terms of a run, within `terms`, whose entries lie in the span. */
function within(terms: Span, { first, step }: Entries, from: number, to: number): Span {
  if (step === 1) return { from: Math.max(terms.from, from - first), to: Math.min(terms.to, to - first) };
  return first >= from && first < to ? terms : { from: 0, to: 0 };
}

/** The least span that holds all of these. */
export function hull(spans: readonly Span[]): Span {
  const present = spans.filter(({ from, to }) => to > from);
  return present.reduce(
    (all, { from, to }) => ({ from: Math.min(all.from, from), to: Math.max(all.to, to) }),
    present[0] ?? { from: 0, to: 0 },
  );
}

/** The entries of the target that a span of the source reaches. */
export const reached = (map: LinearMap, source: Span): Span =>
  hull(
    map.map(({ to, from, count }) => {
      const terms = within({ from: 0, to: count }, from, source.from, source.to);
      if (terms.to <= terms.from) return terms;
      return { from: to.first + to.step * terms.from, to: to.first + to.step * (terms.to - 1) + 1 };
    }),
  );

/** target += map · source. `parts` is 2 for complex values. */
export function accumulate(target: Band, map: LinearMap, source: Band, parts: 1 | 2 = 1): void {
  const [sums, values] = [target.values, source.values];
  for (const { to, from, count, weights } of map) {
    const inSource = within({ from: 0, to: count }, from, source.first, source.first + values.length / parts);
    const terms = within(inSource, to, target.first, target.first + sums.length / parts);
    const [toStride, fromStride] = [parts * to.step, parts * from.step];
    for (let part = 0; part < parts; part++) {
      let at = parts * (to.first - target.first) + toStride * terms.from + part;
      let of = parts * (from.first - source.first) + fromStride * terms.from + part;
      if (typeof weights === 'number')
        for (let i = terms.from; i < terms.to; i++, at += toStride, of += fromStride)
          sums[at] += weights * values[of];
      else
        for (let i = terms.from; i < terms.to; i++, at += toStride, of += fromStride)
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
