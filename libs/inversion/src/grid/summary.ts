// From the cells to what is shown: the likeliest mode's mean, with an error bar that takes in all the rest.
import { symmetricMatrix, zeroMatrix, zeros, type Matrix, type Vector } from '#internal/optimize';
import { evenlyAmong } from '../estimation/draws.js';
import type { Gaussian } from '../problem/prior.js';
import { indices, total } from '../support/sequences.js';
import { placeOn, weightsOf, type Cells, type Grid } from './grid.js';

export interface Summary extends Gaussian {
  /** The means of the other modes that are worth showing. */
  readonly rivals: Matrix;
  readonly draws: Matrix;
}

/** The places on an axis at which a new mode begins. */
function valleysOf(weights: Vector, valley: number): number[] {
  const peakOf = (from: number, step: number): number => {
    let peak = 0;
    for (
      let i = from + step;
      weights[i] >= weights[from] && (step > 0 || weights[i] > weights[from]);
      i += step
    )
      peak = Math.max(peak, weights[i]);
    return peak;
  };
  return indices(weights.length).filter((i) => weights[i] < valley * Math.min(peakOf(i, -1), peakOf(i, 1)));
}

/** `weights` may stand in for the cells' own. */
export function summaryOf(grid: Grid, cells: Cells, weights = weightsOf(grid, cells)): Summary {
  const { problem, axes, points, site, size } = grid;
  const [{ tuning, draws = 0 }, count] = [problem, axes.length + site];
  const valueIn = (cell: number, i: number): number =>
    i < axes.length ? points[cell][i] : cells[cell * size + 1 + i - axes.length];

  const sums = zeroMatrix(axes[0].centres.length, count + 1);
  weights.forEach((weight, cell) => {
    const row = sums[placeOn(axes[0], cell)];
    for (let i = 0; i < count; i++) row[i] += weight * valueIn(cell, i);
    row[count] += weight;
  });
  const starts = [
    0,
    ...valleysOf(
      sums.map((row) => row[count]),
      tuning.grid.valley,
    ),
  ];
  const [first, ...others] = starts
    .map((start, i) =>
      indices(count + 1).map((j) => total(sums.slice(start, starts[i + 1]).map((row) => row[j]))),
    )
    .map((row) => ({ weight: row[count], mean: row.slice(0, count).map((sum) => sum / row[count]) }))
    .sort((a, b) => b.weight - a.weight);

  const [moments, gap] = [zeroMatrix(count, count), zeros(count)];
  weights.forEach((weight, cell) => {
    for (let i = 0; i < count; i++) {
      gap[i] = valueIn(cell, i) - first.mean[i];
      for (let j = 0; j <= i; j++) {
        const within =
          j < axes.length ? 0 : cells[cell * size + 1 + (i - axes.length + 1) * site + j - axes.length];
        moments[i][j] += weight * (gap[i] * gap[j] + within);
      }
    }
  });
  axes.forEach(({ width }, i) => (moments[i][i] += width ** 2 / 12));
  return {
    mean: first.mean,
    covariance: symmetricMatrix(count, (i, j) => moments[Math.max(i, j)][Math.min(i, j)]),
    rivals: others.filter(({ weight }) => weight >= tuning.chances.rival).map(({ mean }) => mean),
    draws: evenlyAmong(weights, draws).map((cell) => indices(count).map((i) => valueIn(cell, i))),
  };
}
