import { addScaled, apply, applyTransposed, dot, scale, subtract, type Vector } from '../linear/dense.js';
import { longestStep, project, type Box } from '../problem.js';
import type { CauchyPoint } from './cauchy-point.js';
import type { Curvature } from './curvature.js';

/**
 * Minimises the quadratic model over the variables that are free at the Cauchy point. The minimum is
 * projected on the box or cut short at the first bound, whichever the model rates lower: a projection
 * alone can lead so nearly sideways that the search stalls.
 */
export function subspaceMinimum(
  x: Vector,
  gradient: Vector,
  box: Box,
  { theta, columns, applyM, reducedSolver }: Curvature,
  cauchy: CauchyPoint,
): Vector {
  const solve = reducedSolver(cauchy.free);
  if (!solve) return cauchy.x;
  const freePart = (vector: Vector): Vector => vector.map((entry, i) => (cauchy.free[i] ? entry : 0));
  const sandwich = (middle: (v: Vector) => Vector, vector: Vector): Vector =>
    applyTransposed(columns, middle(apply(columns, vector)), x.length);

  const applyB = (move: Vector): Vector => subtract(scale(move, theta), sandwich(applyM, move));
  const modelAt = (point: Vector): number => {
    const move = subtract(point, x);
    return dot(addScaled(gradient, applyB(move), 1 / 2), move);
  };

  const modelGradient = freePart(addScaled(gradient, applyB(subtract(cauchy.x, x)), 1));
  // The inverse of the reduced matrix, by the Sherman-Morrison-Woodbury formula.
  const step = freePart(
    scale(addScaled(modelGradient, sandwich(solve, modelGradient), 1 / theta), -1 / theta),
  );

  const projected = project(addScaled(cauchy.x, step, 1), box);
  const cutShort = project(addScaled(cauchy.x, step, longestStep(cauchy.x, step, box, 1)), box);
  return modelAt(projected) <= modelAt(cutShort) ? projected : cutShort;
}
