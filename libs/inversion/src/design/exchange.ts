// Fedorov's exchange method: each chosen candidate in turn gives way to the one that then helps most.
import { apply, cholesky, dot, solveCholesky, symmetricMatrix } from '#internal/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { Matrix } from '#internal/optimize';
import { total } from '../support/sequences.js';
import { covarianceGiven } from './information.js';

/** A linearised problem whose cost is the trace of `weights` times the covariance. */
export interface Situation {
  readonly precision: Matrix;
  readonly weights: Matrix;
  /** What each candidate would add to the Jacobian. */
  readonly rows: readonly Matrix[];
}

const MOST_PASSES = 4;
/** A swap must beat the holder by this share of its worth. */
const MARGIN = 0.01;

/** How far the cost falls when the rows A join: the trace of (I + ACAᵀ)⁻¹ (AC W CAᵀ). */
function worthOf(rows: Matrix, covariance: Matrix, weights: Matrix): number {
  const spread = rows.map((row) => apply(covariance, row));
  const factor = cholesky(symmetricMatrix(rows.length, (i, j) => Number(i === j) + dot(rows[i], spread[j])));
  if (!factor) return 0;
  return total(spread.map((each, i) => solveCholesky(factor, apply(spread, apply(weights, each)))[i]));
}

function bestBeside(
  situations: readonly Situation[],
  others: readonly number[],
  holder: number,
  rivals: readonly number[],
): number {
  const covariances = E.traverseArray(({ precision, rows }: Situation) =>
    covarianceGiven(
      precision,
      others.flatMap((other) => rows[other]),
    ),
  )(situations);
  if (E.isLeft(covariances)) return holder;
  const worth = (candidate: number): number =>
    total(situations.map(({ rows, weights }, i) => worthOf(rows[candidate], covariances.right[i], weights)));
  return rivals.reduce(
    (best, candidate) => {
      const rival = { candidate, worth: worth(candidate) };
      return rival.worth > best.worth ? rival : best;
    },
    { candidate: holder, worth: (1 + MARGIN) * worth(holder) },
  ).candidate;
}

/** Improves a choice of candidates. `rivalsOf` says which may take one's place, beside the others chosen. */
export function exchange(
  situations: readonly Situation[],
  first: readonly number[],
  rivalsOf: (holder: number, others: readonly number[]) => readonly number[],
): number[] {
  const chosen = [...first];
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const before = chosen.join();
    chosen.forEach((holder, place) => {
      const others = chosen.toSpliced(place, 1);
      chosen[place] = bestBeside(situations, others, holder, rivalsOf(holder, others));
    });
    if (chosen.join() === before) break;
  }
  return chosen;
}
