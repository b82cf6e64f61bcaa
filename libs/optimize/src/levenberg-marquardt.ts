import * as E from 'fp-ts/lib/Either.js';
import { cholesky, solveCholesky } from './linear/cholesky.js';
import {
  addScaled,
  apply,
  applyTransposed,
  dot,
  gram,
  scale,
  subtract,
  type Matrix,
  type Vector,
} from './linear/dense.js';
import {
  badProblem,
  checkedBox,
  isFiniteVector,
  notFiniteAtStart,
  project,
  type Box,
  type Minimum,
  type OptimizeFailure,
} from './problem.js';

/** Where the residuals are not defined, return one that is not finite: the search then backs away. */
export interface LeastSquares {
  readonly residuals: (x: Vector) => Vector;
  /** A row for each residual. Called only at points that lower the sum. */
  readonly jacobian: (x: Vector) => Matrix;
}

export interface LevenbergMarquardtOptions extends Partial<Box> {
  /** Converged when a full step promises to gain less than this; 1e-24 by default. */
  readonly absoluteTolerance?: number;
  /** Or less than this share of the sum of squares; 1e-13 by default. */
  readonly relativeTolerance?: number;
  readonly maxIterations?: number;
}

/** The sum of squares changes by 2 gᵀs + sᵀHs over a step s. */
interface Quadratic {
  readonly gradient: Vector;
  readonly hessian: Matrix;
}

/** From a gradient to the step against it. */
type Solver = (slopes: Vector) => Vector;

interface Trial {
  readonly x: Vector;
  readonly residuals: Vector;
  readonly value: number;
}

/** Relative to the Hessian's diagonal. The least keeps a rank-deficient problem solvable. */
const DAMPING = { least: 1e-12, afterRefusal: 1e-4, most: 1e16 };
/** Over the length of the step. */
const LARGEST_BEND = 0.5;
/** A step back raises the damping by more than a good step lowers it. */
const RUNAWAY = { growth: 3, effectLeft: 1e-8, damping: 100 };

const promisedGain = ({ gradient, hessian }: Quadratic, step: Vector): number =>
  -2 * dot(gradient, step) - dot(step, apply(hessian, step));

/** The damped Gauss-Newton step, in the variables that descent does not press against a bound. */
function dampedSolver(x: Vector, { gradient, hessian }: Quadratic, box: Box, damping: Vector): Solver {
  const held = gradient.map(
    (slope, i) => x[i] === (slope > 0 ? box.lower[i] : box.upper[i]) || damping[i] === 0,
  );
  const factor = cholesky(
    hessian.map((row, i) =>
      row.map((entry, j) => (held[i] || held[j] ? Number(i === j) : i === j ? entry + damping[i] : entry)),
    ),
  );
  return (slopes) => {
    const descent = slopes.map((slope, i) => (held[i] ? 0 : -slope));
    return factor ? solveCholesky(factor, descent) : descent.map(() => NaN);
  };
}

/** A point that has been accepted, with the linear model of the residuals about it. */
interface Foothold extends Trial {
  readonly jacobian: Matrix;
  readonly quadratic: Quadratic;
  /** The greatest that each entry of the Hessian's diagonal has been. It measures the length of a step. */
  readonly stiffness: Vector;
}

/** The second-order term that a step's own residuals reveal, if it is small enough to trust (geodesic acceleration). */
function bendOf(from: Foothold, { x, residuals }: Trial, stepFor: Solver): Vector | undefined {
  const step = subtract(x, from.x);
  const unforeseen = subtract(residuals, addScaled(from.residuals, apply(from.jacobian, step), 1));
  const bend = stepFor(applyTransposed(from.jacobian, unforeseen, x.length));
  const squaredLength = (move: Vector): number =>
    move.reduce((sum, each, i) => sum + from.stiffness[i] * each ** 2, 0);
  return squaredLength(bend) < LARGEST_BEND ** 2 * squaredLength(step) ? bend : undefined;
}

/** Whether a variable has leapt to where it no longer acts, as a rate of decay can. Nothing would bring it back. */
const hasRunAway = (from: Foothold, to: Foothold): boolean =>
  to.x.some(
    (value, i) =>
      Math.abs(value) > RUNAWAY.growth * Math.abs(from.x[i]) &&
      to.quadratic.hessian[i][i] < RUNAWAY.effectLeft * from.quadratic.hessian[i][i],
  );

/** Minimises a sum of squared residuals inside a box. Neither function is called outside the box. */
export function levenbergMarquardt(
  problem: LeastSquares,
  start: Vector,
  options: LevenbergMarquardtOptions = {},
): E.Either<OptimizeFailure, Minimum> {
  const { absoluteTolerance = 1e-24, relativeTolerance = 1e-13, maxIterations = 500 } = options;
  const checked = checkedBox(start, options);
  if (E.isLeft(checked)) return checked;
  const box = checked.right;

  let [iterations, evaluations, damping, hasRefused] = [0, 0, DAMPING.least, false];
  const tried = (point: Vector): Trial => {
    evaluations++;
    const x = project(point, box);
    const residuals = problem.residuals(x);
    return { x, residuals, value: dot(residuals, residuals) };
  };
  const refuse = (growth: number): void => {
    damping = hasRefused ? damping * growth : DAMPING.afterRefusal;
    hasRefused = true;
  };
  const solverAt = ({ x, quadratic, stiffness }: Foothold, share: number): Solver =>
    dampedSolver(x, quadratic, box, scale(stiffness, share));

  /** Raises the damping until a step goes down. */
  const advance = (from: Foothold): Trial | undefined => {
    for (let growth = 2; damping <= DAMPING.most; growth *= 2) {
      const stepFor = solverAt(from, damping);
      const straight = project(addScaled(from.x, stepFor(from.quadratic.gradient), 1), box);
      const promised = promisedGain(from.quadratic, subtract(straight, from.x));
      let trial = promised > 0 ? tried(straight) : undefined;
      const bend = trial && trial.value >= from.value && bendOf(from, trial, stepFor);
      if (bend) trial = tried(addScaled(straight, bend, 1));
      if (trial && trial.value < from.value) {
        const agreement = (from.value - trial.value) / promised;
        damping = Math.max(DAMPING.least, damping * Math.max(1 / 10, 1 - (2 * agreement - 1) ** 3));
        return trial;
      }
      refuse(growth);
    }
    return undefined;
  };

  let best = tried(start);
  if (!Number.isFinite(best.value)) return notFiniteAtStart;
  const finish = (stop: Minimum['stop']): E.Either<never, Minimum> =>
    E.right({ x: best.x, value: best.value, stop, iterations, evaluations });

  for (let here: Foothold | undefined; iterations < maxIterations; iterations++) {
    const { x, residuals } = best;
    const jacobian = problem.jacobian(x);
    if (jacobian.length !== residuals.length || jacobian.some((row) => row.length !== x.length)) {
      return badProblem(`The Jacobian must have ${residuals.length} rows of ${x.length} entries.`);
    }
    const quadratic = {
      gradient: applyTransposed(jacobian, residuals, x.length),
      hessian: gram(jacobian, x.length),
    };
    if (!quadratic.hessian.every(isFiniteVector))
      return iterations === 0 ? notFiniteAtStart : finish('stalled');
    const stiffness = quadratic.hessian.map((row, i): number => Math.max(here?.stiffness[i] ?? 0, row[i]));
    const reached: Foothold = { ...best, jacobian, quadratic, stiffness };
    if (here && hasRunAway(here, reached)) refuse(RUNAWAY.damping);
    else here = reached;
    best = here;

    const fullStep = solverAt(here, DAMPING.least)(here.quadratic.gradient);
    if (promisedGain(here.quadratic, fullStep) <= absoluteTolerance + relativeTolerance * here.value)
      return finish('converged');
    const next = advance(here);
    if (!next) return finish('stalled');
    best = next;
  }
  return finish('limit');
}
