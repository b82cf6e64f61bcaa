import * as E from 'fp-ts/lib/Either.js';
import { cholesky, solveCholesky } from './linear/cholesky.js';
import { apply, applyTransposed, dot, gram, subtract, type Matrix, type Vector } from './linear/dense.js';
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
  /** A row for each residual. Called only at the points that are accepted. */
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

/** Relative to the Hessian's diagonal. The least keeps a rank-deficient problem solvable. */
const DAMPING = { least: 1e-12, afterRefusal: 1e-4, most: 1e16 };

const promisedGain = ({ gradient, hessian }: Quadratic, step: Vector): number =>
  -2 * dot(gradient, step) - dot(step, apply(hessian, step));

/** The damped Gauss-Newton step, in the variables that descent does not press against a bound. */
function dampedStep(x: Vector, { gradient, hessian }: Quadratic, box: Box, damping: Vector): Vector {
  const held = gradient.map(
    (slope, i) => x[i] === (slope > 0 ? box.lower[i] : box.upper[i]) || damping[i] === 0,
  );
  const factor = cholesky(
    hessian.map((row, i) =>
      row.map((entry, j) => (held[i] || held[j] ? Number(i === j) : i === j ? entry + damping[i] : entry)),
    ),
  );
  const descent = gradient.map((slope, i) => (held[i] ? 0 : -slope));
  return factor ? solveCholesky(factor, descent) : descent.map(() => NaN);
}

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

  let x = project(start, box);
  let residuals = problem.residuals(x);
  let value = dot(residuals, residuals);
  if (!Number.isFinite(value)) return notFiniteAtStart;
  let [iterations, evaluations, damping] = [0, 1, DAMPING.least];
  let stiffness = x.map(() => 0);
  const finish = (stop: Minimum['stop']): E.Either<never, Minimum> =>
    E.right({ x, value, stop, iterations, evaluations });

  /** Raises the damping until a step goes down, and takes that step. */
  const advance = (quadratic: Quadratic, stepAt: (damping: number) => Vector): boolean => {
    for (let growth = 2; damping <= DAMPING.most; growth *= 2) {
      const trial = project(
        stepAt(damping).map((move, i) => x[i] + move),
        box,
      );
      const promised = promisedGain(quadratic, subtract(trial, x));
      if (promised > 0) {
        evaluations++;
        const trialResiduals = problem.residuals(trial);
        const trialValue = dot(trialResiduals, trialResiduals);
        if (trialValue < value) {
          const agreement = (value - trialValue) / promised;
          damping = Math.max(DAMPING.least, damping * Math.max(1 / 10, 1 - (2 * agreement - 1) ** 3));
          [x, residuals, value] = [trial, trialResiduals, trialValue];
          return true;
        }
      }
      damping = Math.max(DAMPING.afterRefusal, damping * growth);
    }
    return false;
  };

  for (; iterations < maxIterations; iterations++) {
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
    stiffness = stiffness.map((largest, i) => Math.max(largest, quadratic.hessian[i][i]));
    const stepAt = (share: number): Vector =>
      dampedStep(
        x,
        quadratic,
        box,
        stiffness.map((each) => share * each),
      );
    const negligible = absoluteTolerance + relativeTolerance * value;
    if (promisedGain(quadratic, stepAt(DAMPING.least)) <= negligible) return finish('converged');
    if (!advance(quadratic, stepAt)) return finish('stalled');
  }
  return finish('limit');
}
