// Bayes's rule for one reading in every cell. Its error is a mixture of three bells, so a fade moves nothing far.
import type { Sample } from '../estimation/variance.js';
import type { Heard } from '../observations/levels.js';
import { normalChance } from '../support/statistics.js';
import type { Cells, Grid } from './grid.js';
import type { Column } from './table.js';

export interface Update {
  /** The reading's density; for a bound, its chance. */
  readonly evidence: number;
  /** What it says of the noise. */
  readonly sample: Sample;
}

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
/** Keeps a weight above 0, however absurd the reading. */
const LEAST_LIKELIHOOD = 1e-30;

export function expectedIn(
  { site, size }: Grid,
  cells: Cells,
  { strengthsDb, slopes }: Column,
  cell: number,
): number {
  let strengthDb = strengthsDb[cell];
  for (let i = 0; i < site; i++) strengthDb += slopes[cell * site + i] * cells[cell * size + 1 + i];
  return strengthDb;
}

/** Changes the cells in place. Each cell's Gaussian takes on the mean and covariance that the mixture leaves. */
export function update(
  grid: Grid,
  cells: Cells,
  column: Column,
  { strengthDb, isBound }: Heard,
  noise: number,
): Update {
  const { problem, points, site, size } = grid;
  const { tail, wild } = problem.tuning.grid;
  const chances = [1 - tail.chance - wild.chance, tail.chance, wild.chance];
  const variances = [noise, noise * tail.factor ** 2, noise + wild.sigmaDb ** 2];
  const gains = new Float64Array(site);
  let [evidence, squares, ordinary] = [0, 0, 0];
  for (let cell = 0; cell < points.length; cell++) {
    const at = cell * size;
    const miss = strengthDb - expectedIn(grid, cells, column, cell);
    let doubt = column.blurs[cell];
    for (let i = 0; i < site; i++) {
      gains[i] = 0;
      for (let j = 0; j < site; j++)
        gains[i] += cells[at + 1 + (i + 1) * site + j] * column.slopes[cell * site + j];
      doubt += gains[i] * column.slopes[cell * site + i];
    }
    // The likelihood, and its first two derivatives in the expected strength.
    let [likelihood, slope, bend] = [LEAST_LIKELIHOOD, 0, 0];
    for (let law = 0; law < 3; law++) {
      const variance = doubt + variances[law];
      const pull = miss / variance;
      const sigma = Math.sqrt(variance);
      const density = (chances[law] * Math.exp(-0.5 * miss * pull)) / (ROOT_TWO_PI * sigma);
      const own = isBound ? chances[law] * normalChance(miss / sigma) : density;
      likelihood += own;
      slope += isBound ? -density : density * pull;
      bend += isBound ? -density * pull : density * (pull * pull - 1 / variance);
      // A fade says nothing of the noise.
      if (law === 2) continue;
      ordinary += cells[at] * own;
      squares += cells[at] * own * (1 + variances[law] * (pull * pull - 1 / variance));
    }
    const score = slope / likelihood;
    for (let i = 0; i < site; i++) {
      cells[at + 1 + i] += gains[i] * score;
      for (let j = 0; j < site; j++)
        cells[at + 1 + (i + 1) * site + j] += gains[i] * gains[j] * (bend / likelihood - score * score);
    }
    evidence += cells[at] *= likelihood;
  }
  for (let at = 0; at < cells.length; at += size) cells[at] /= evidence;
  const counted = isBound ? 0 : 1 / evidence;
  return {
    evidence,
    sample: { sumOfSquares: counted * noise * squares, count: counted * ordinary },
  };
}
