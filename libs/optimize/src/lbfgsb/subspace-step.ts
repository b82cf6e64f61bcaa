import { addScaled, apply, applyTransposed, dot, scale, subtract, type Vector } from '../linear/dense.js';
import { longestStep, project, type Box } from '../problem.js';
import type { CauchyPoint } from './cauchy-point.js';
import type { Curvature } from './curvature.js';

/**
 * Minimises the quadratic model over the variables that are free at the Cauchy point. The minimum is
 * projected on the box where that still leads downhill from x, and is otherwise cut short at the first bound.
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

  const moved = subtract(cauchy.x, x);
  const modelGradient = freePart(subtract(addScaled(gradient, moved, theta), sandwich(applyM, moved)));
  // The inverse of the reduced matrix, by the Sherman-Morrison-Woodbury formula.
  const step = freePart(
    scale(addScaled(modelGradient, sandwich(solve, modelGradient), 1 / theta), -1 / theta),
  );

  const projected = project(addScaled(cauchy.x, step, 1), box);
  return dot(subtract(projected, x), gradient) < 0
    ? projected
    : project(addScaled(cauchy.x, step, longestStep(cauchy.x, step, box, 1)), box);
}
