// From the Gaussian that the filter carries to the result that is shown. Air is mostly plain, with a few sharp layers.
import {
  addScaled,
  addScaledMatrix,
  apply,
  applyTransposed,
  cholesky,
  dot,
  gram,
  invertCholesky,
  congruence,
  project,
  scale,
  solveCholesky,
  symmetricMatrix,
  zeros,
  type Matrix,
  type Vector,
} from '#internal/optimize';
import type { HeavyTail } from '../blocks/block.js';
import type { Gaussian } from '../problem/prior.js';
import { covarianceOf, valuesOf, type PlacedBlock, type Problem } from '../problem/problem.js';
import type { Tuning } from '../tuning.js';

/** How a Gaussian moves and narrows under the heavy-tailed factors, by reweighted least squares. */
function reweighted(
  tails: readonly HeavyTail[],
  covariance: Matrix,
  precision: Matrix,
  { rounds, wideningOfMean, wideningOfSpread }: Tuning['tails'],
): { move: Vector; narrowed: Matrix } | undefined {
  const rows = tails.map(({ row }) => row);
  const variances = rows.map((row) => dot(row, applyTransposed(covariance, row)));
  const tightened = (move: Vector, share: number): { weights: Vector; factor?: Matrix } => {
    const weights = tails.map(
      ({ value, row, width, power }, k) =>
        (2 * power) / (width ** 2 + (value + dot(row, move)) ** 2 + share * variances[k]),
    );
    const added = gram(rows.map((row, k) => scale(row, Math.sqrt(weights[k]))));
    return { weights, factor: cholesky(addScaledMatrix(precision, added, 1)) };
  };
  let move: Vector = zeros(precision.length);
  for (let round = 0; round < rounds; round++) {
    const { weights, factor } = tightened(move, wideningOfMean);
    if (!factor) return undefined;
    move = solveCholesky(
      factor,
      applyTransposed(
        rows,
        tails.map(({ value }, k) => -weights[k] * value),
      ),
    );
  }
  const { factor } = tightened(move, wideningOfSpread);
  return factor && { move, narrowed: invertCholesky(factor) };
}

function withTailsOf({ tuning, box }: Problem, belief: Gaussian, block: PlacedBlock): Gaussian {
  const tails = block.heavyTails?.(valuesOf(block, belief.mean));
  const own = tails && covarianceOf(block, belief.covariance);
  const factor = own && cholesky(own);
  const found = factor && reweighted(tails, own, invertCholesky(factor), tuning.tails);
  if (!found) return belief;
  // The other unknowns follow the block's, as far as they are correlated with it.
  const regression = belief.covariance.map((row) => solveCholesky(factor, valuesOf(block, row)));
  const move = apply(regression, found.move);
  const mean = project(addScaled(belief.mean, move, 1), box);
  const narrowing = congruence(regression, addScaledMatrix(found.narrowed, own, -1));
  // The air may be one of the rare kind after all, so the move itself counts as an error.
  const covariance = symmetricMatrix(
    mean.length,
    (i, j) => belief.covariance[i][j] + narrowing[i][j] + tuning.tails.distrust * move[i] * move[j],
  );
  return { mean, covariance };
}

/** A row for each error that no reading shows, over all the unknowns. */
const unseenErrors = ({ blocks }: Problem, mean: Vector): Matrix =>
  blocks.flatMap((block) =>
    block.unseenError
      ? [
          [
            ...zeros(block.first),
            ...block.unseenError(valuesOf(block, mean)),
            ...zeros(mean.length - block.end),
          ],
        ]
      : [],
  );

/** A regularizer that the scenario names takes the place of the heavy tails. The unseen errors remain. */
export const isRegularized = ({ scenario, profiles }: Problem): boolean =>
  !profiles.isNamed && scenario.inversion?.regularizer !== undefined;

/** The belief times each block's heavy-tailed factors, and widened by the errors that no reading shows. */
export function asShown(problem: Problem, belief: Gaussian): Gaussian {
  const { mean, covariance } = isRegularized(problem)
    ? belief
    : problem.blocks.reduce((soFar, block) => withTailsOf(problem, soFar, block), belief);
  const unseen = gram(unseenErrors(problem, belief.mean), mean.length);
  return { mean, covariance: addScaledMatrix(covariance, unseen, 1) };
}
