// From one step's cells to the next's, by what each block says of its change.
import { transpose, type Matrix, type Vector } from '#internal/optimize';
import { retentionOf, type Component, type Passage } from '../blocks/block.js';
import { valueOf, type Sample } from '../estimation/variance.js';
import { joinedPrior, priorCovariance, priorOf } from '../problem/prior.js';
import { cellsOf, weightsOf, type Cells, type Grid } from './grid.js';
import { kernelOn, spread } from './kernel.js';

export interface Transition {
  readonly forward: (cells: Cells) => Cells;
  /** The transpose, for weights alone. */
  readonly backward: (values: Float64Array) => Float64Array;
  /** The air's rate of change, and what the first parameter's move says of it, given how far the readings raised each weight. */
  readonly rate: Component;
  readonly rateSample: (before: Cells, likelihoods: Float64Array) => Sample;
}

/** Each cell's weight times 1, the mean, and the second moment. Unlike covariances, these add. */
function momentsOf({ site, size }: Grid, cells: Cells): Float64Array {
  const moments = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at += size) {
    const weight = (moments[at] = cells[at]);
    for (let i = 1, entry = at + site + 1; i <= site; i++) {
      moments[at + i] = weight * cells[at + i];
      for (let j = 1; j <= site; j++, entry++)
        moments[entry] = weight * (cells[entry] + cells[at + i] * cells[at + j]);
    }
  }
  return moments;
}

export function transitionOf(grid: Grid, passage: Passage): Transition {
  const { problem, axes, site, size } = grid;
  const { steps } = problem.tuning.grid;
  const expectations = new Map(problem.blocks.map((block) => [block, block.next(passage)]));
  const [means, retentions] = [({ mean }: { mean: Vector }) => mean, retentionOf].map((part) =>
    [...expectations.values()].flatMap(part),
  );
  const noise = joinedPrior(problem, (block) => expectations.get(block) as ReturnType<typeof block.next>);
  const [covariance, [rate]] = [priorCovariance(noise), noise.components];
  const kept = (i: number, value: number): number => retentions[i] * value + (1 - retentions[i]) * means[i];
  const anew = priorOf(problem, { ...passage.step, readings: [] });
  const fresh = weightsOf(grid, cellsOf(grid, { mean: anew.mean, covariance: priorCovariance(anew) }));

  const kernels = axes.map((axis, i) =>
    kernelOn(axis, (value) => kept(i, value), Math.sqrt(covariance[i][i]), problem.tuning.grid),
  );
  const shares = kernels.map((kernel) => kernel.shares);
  const spreadAll = (by: readonly Matrix[], values: Float64Array, count: number): Float64Array =>
    axes.reduce((soFar, axis, i) => spread(axis, by[i], soFar, count), values);

  const forward = (before: Cells): Cells => {
    const [moments, overall] = [momentsOf(grid, before), new Float64Array(size)];
    for (let at = 0; at < moments.length; at += size)
      for (let j = 0; j < size; j++) overall[j] += moments[at + j];
    const cells = spreadAll(shares, moments, size);
    for (let at = 0; at < cells.length; at += size) {
      for (let j = 0; j < size; j++)
        cells[at + j] = (1 - steps.jump) * cells[at + j] + steps.jump * fresh[at / size] * overall[j];
      for (let j = 1; j < size; j++) cells[at + j] /= cells[at];
      for (let i = 0, entry = at + site + 1; i < site; i++)
        for (let j = 0; j < site; j++, entry++) {
          const row = axes.length + i;
          const column = axes.length + j;
          const own = cells[entry] - cells[at + 1 + i] * cells[at + 1 + j];
          cells[entry] = retentions[row] * retentions[column] * own + covariance[row][column];
        }
      for (let i = 0; i < site; i++) cells[at + 1 + i] = kept(axes.length + i, cells[at + 1 + i]);
    }
    return cells;
  };
  const weighted = (values: Float64Array, by: Float64Array): number =>
    values.reduce((sum, value, i) => sum + value * by[i], 0);
  return {
    forward,
    backward: (values) => {
      const ofJump = steps.jump * weighted(values, fresh);
      return spreadAll(
        shares.map((rows) => transpose(rows)),
        values,
        1,
      ).map((value) => (1 - steps.jump) * value + ofJump);
    },
    rate,
    rateSample: (before, likelihoods) => {
      const moved = spreadAll(shares.with(0, kernels[0].squares), weightsOf(grid, before), 1);
      const found = weighted(moved, likelihoods);
      // The cells widen a short step and the bounds cut a long one, so the move is set against what the kernel itself expects.
      const expected = moved.reduce((sum, each) => sum + each, 0);
      return { sumOfSquares: (valueOf(rate.size) * found) / expected, count: 1 };
    },
  };
}
