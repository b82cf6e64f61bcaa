// Equally likely values of the unknowns. The same deviates serve every step, so that results repeat and do not flicker.
import { addScaled, applyTransposed, project, type Matrix, type Vector } from '#internal/optimize';
import type { Gaussian } from '../problem/prior.js';
import type { Problem } from '../problem/problem.js';
import { remembering } from '../support/cache.js';
import { indices, total } from '../support/sequences.js';
import { seededRandom } from '../synthetic/random.js';

/** Of the greatest variance. What is left under it is rounding. */
const NEGLIGIBLE = 1e-12;

export const deviates = remembering(8, (draws: number, size: number, seed: number): Matrix => {
  const { normal } = seededRandom(seed);
  return indices(draws).map(() => indices(size).map(normal));
});

/** Rows whose Gram matrix is the covariance, by Cholesky's method with pivots. There are as few as its rank. */
function rootsOf(covariance: Matrix): Matrix {
  const left = covariance.map((row, i) => row[i]);
  const least = NEGLIGIBLE * Math.max(...left);
  const roots: Vector[] = [];
  while (roots.length < left.length) {
    const pivot = left.indexOf(Math.max(...left));
    if (!(left[pivot] > least)) break;
    const size = Math.sqrt(left[pivot]);
    const root = roots
      .reduce((row, earlier) => addScaled(row, earlier, -earlier[pivot]), covariance[pivot])
      .map((value) => value / size);
    root.forEach((value, i) => (left[i] -= value * value));
    roots.push(root);
  }
  return roots;
}

export function gaussianDraws({ mean, covariance }: Gaussian, count: number): Matrix {
  const roots = rootsOf(covariance);
  return deviates(count, mean.length, 1).map((z) =>
    addScaled(applyTransposed(roots, z, mean.length), mean, 1),
  );
}

/** For each of `count` even shares of the weights' total, the item that holds it. */
export function evenlyAmong(weights: ArrayLike<number>, count: number): number[] {
  if (count === 0) return [];
  const stride = total(Array.from(weights)) / count;
  let [item, reached] = [0, weights[0]];
  return indices(count).map((draw) => {
    while (reached < (draw + 0.5) * stride && item + 1 < weights.length) reached += weights[++item];
    return item;
  });
}

/** As many as the problem asks for, from Gaussians of the given odds. */
export function drawsFrom(
  { draws = 0, box }: Problem,
  modes: readonly Gaussian[],
  odds: Vector = [1],
): Matrix {
  if (draws === 0) return [];
  const ofEach = modes.map((mode) => gaussianDraws(mode, draws));
  return evenlyAmong(odds, draws).map((mode, i) => project(ofEach[mode][i], box));
}
