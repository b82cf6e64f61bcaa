// A random step along one axis of the grid.
import { zeros, type Matrix } from '#internal/optimize';
import type { Tuning } from '../tuning.js';
import { bellOn, type Axis } from './grid.js';

/** Each has a row for each place on the axis, of what goes from there to each place. */
export interface Kernel {
  readonly shares: Matrix;
  /** The shares times the square of the move, with a rare long one counted as the usual one that it stands for. */
  readonly squares: Matrix;
}

/** `middleOf` gives the mean of where a value goes. */
export function kernelOn(
  axis: Axis,
  middleOf: (value: number) => number,
  sigma: number,
  { steps, leastStep }: Tuning['grid'],
): Kernel {
  const { centres } = axis;
  const laws = [
    { chance: 1 - steps.often.chance - steps.seldom.chance, factor: 1 },
    steps.often,
    steps.seldom,
  ];
  const [shares, squares] = [0, 1].map(() => centres.map(() => zeros(centres.length)));
  centres.forEach((centre, from) => {
    const middle = middleOf(centre);
    for (const { chance, factor } of laws) {
      const bell = bellOn(axis, middle, factor * sigma, leastStep);
      for (let i = 0, to = bell.first; i < bell.shares.length; i++, to++) {
        const move = (centres[to] - middle) / factor;
        shares[from][to] += chance * bell.shares[i];
        squares[from][to] += chance * bell.shares[i] * move * move;
      }
    }
  });
  return { shares, squares };
}

/** Moves `size` numbers of each cell along the axis. */
export function spread(
  { centres, stride }: Axis,
  rows: Matrix,
  values: Float64Array,
  size: number,
): Float64Array {
  const [moved, run, count] = [new Float64Array(values.length), stride * size, centres.length];
  for (let start = 0; start < values.length; start += count * run)
    for (let from = 0; from < count; from++) {
      const row = rows[from];
      const source = start + from * run;
      for (let to = 0; to < count; to++) {
        const share = row[to];
        const target = start + to * run;
        if (share !== 0) for (let j = 0; j < run; j++) moved[target + j] += share * values[source + j];
      }
    }
  return moved;
}
