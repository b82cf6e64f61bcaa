import { addScaled, apply, dot, scale, zeros, type Vector } from '../linear/dense.js';
import { project, stepsToBounds, type Box } from '../problem.js';
import type { Curvature } from './curvature.js';

export interface CauchyPoint {
  readonly x: Vector;
  /** The variables that have not met a bound. */
  readonly free: readonly boolean[];
}

/** The first minimum of the quadratic model along the steepest descent, bent at each bound that it meets. */
export function cauchyPoint(x: Vector, gradient: Vector, box: Box, curvature: Curvature): CauchyPoint {
  const { theta, columns, applyM } = curvature;
  const descent = scale(gradient, -1);
  const breaks = stepsToBounds(x, descent, box);
  const free = breaks.map((time, i) => time > 0 && box.lower[i] < box.upper[i]);
  const direction = descent.map((rate, i) => (free[i] ? rate : 0));
  const moving = x.map((_, i) => i).filter((i) => direction[i] !== 0);
  moving.sort((i, j) => (breaks[i] === breaks[j] ? 0 : breaks[i] - breaks[j]));

  // Summed from the far end, since subtracting each stopped variable's share would cancel.
  const speedsSquared = zeros(moving.length + 1);
  for (let k = moving.length - 1; k >= 0; k--)
    speedsSquared[k] = speedsSquared[k + 1] + descent[moving[k]] ** 2;

  let time = 0;
  let wDirection: Vector = apply(columns, direction);
  let wMoved: Vector = zeros(columns.length);
  for (const [k, i] of moving.entries()) {
    const mDirection = applyM(wDirection);
    const slope = (theta * time - 1) * speedsSquared[k] - dot(mDirection, wMoved);
    const bend = theta * speedsSquared[k] - dot(mDirection, wDirection);
    const toMinimum = Math.max(0, -slope / Math.max(bend, Number.EPSILON * theta * speedsSquared[k]) || 0);
    if (time + toMinimum < breaks[i]) {
      time += toMinimum;
      break;
    }
    wMoved = addScaled(wMoved, wDirection, breaks[i] - time);
    wDirection = wDirection.map((entry, j) => entry - direction[i] * columns[j][i]);
    time = breaks[i];
    free[i] = false;
  }

  const reached = x.map((value, i) =>
    free[i] ? value + time * direction[i] : descent[i] > 0 ? box.upper[i] : box.lower[i],
  );
  return { x: project(reached, box), free };
}
