import {
  addScaled,
  applyTransposed,
  cholesky,
  diagonalMatrix,
  gram,
  norm,
  solveCholesky,
  subtract,
} from '#internal/optimize';
import { levenbergMarquardt } from 'ductwave/optimize';
import * as E from 'fp-ts/lib/Either.js';
import type { Parameter } from '../../scenario.js';
import type { CompiledFormula } from '../../maps/formula.js';
import type { Vector } from '#internal/optimize';

/** The parameters whose M at the knots is nearest to `m`. */
type Fit = (m: Vector, maxIterations: number) => Vector;

/** In M units for a move of one scale. It keeps a nonlinear fit from wandering where M does not change. */
const TETHER = 0.05;

/** Least squares with one factorisation for all targets, where M is affine in unbounded parameters. */
export function affineFit(profile: CompiledFormula, origin: Vector): Fit | undefined {
  const [jacobian, mAtOrigin] = [profile.jacobian(origin), profile.value(origin)];
  const factor = cholesky(gram(jacobian, origin.length));
  if (!factor) return undefined;
  return (m) =>
    addScaled(
      origin,
      solveCholesky(factor, applyTransposed(jacobian, subtract(m, mAtOrigin), origin.length)),
      1,
    );
}

/** From whichever of the guesses is nearest. */
export function nonlinearFit(
  profile: CompiledFormula,
  parameters: readonly Parameter[],
  guesses: readonly Vector[],
): Fit {
  const pulls = parameters.map(({ scale }) => TETHER / scale);
  const box = { lower: parameters.map(({ min }) => min), upper: parameters.map(({ max }) => max) };
  return (m, maxIterations) => {
    const misses = guesses.map((guess) => norm(subtract(profile.value(guess), m)));
    const start = guesses[misses.reduce((best, miss, i) => (miss < misses[best] ? i : best), 0)];
    const found = levenbergMarquardt(
      {
        residuals: (x) => [
          ...subtract(profile.value(x), m),
          ...x.map((value, i) => pulls[i] * (value - start[i])),
        ],
        jacobian: (x) => [...profile.jacobian(x), ...diagonalMatrix(pulls)],
      },
      start,
      { ...box, absoluteTolerance: 1e-4, relativeTolerance: 1e-3, maxIterations },
    );
    return E.isRight(found) ? found.right.x : start;
  };
}
