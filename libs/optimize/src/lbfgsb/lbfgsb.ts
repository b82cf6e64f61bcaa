import * as E from 'fp-ts/lib/Either.js';
import { addScaled, dot, norm, subtract, type Vector } from '../linear/dense.js';
import {
  badProblem,
  checkedBox,
  isFiniteVector,
  longestStep,
  notFiniteAtStart,
  project,
  type Box,
  type Minimum,
  type OptimizeFailure,
} from '../problem.js';
import { cauchyPoint } from './cauchy-point.js';
import { curvatureOf, type Correction } from './curvature.js';
import { wolfeSearch } from './line-search.js';
import { subspaceMinimum } from './subspace-step.js';

/** Where the function is not defined, return a value that is not finite: the search then backs away. */
export type Objective = (x: Vector) => { readonly value: number; readonly gradient: Vector };

export interface LbfgsbOptions extends Partial<Box> {
  /** Corrections kept; 10 by default. */
  readonly memory?: number;
  /** Converged when no entry of the projected gradient is larger; 1e-8 by default. */
  readonly gradientTolerance?: number;
  /** Converged when an iteration gains less than this share of max(|value|, 1); 1e-13 by default. */
  readonly valueTolerance?: number;
  readonly maxIterations?: number;
  readonly maxEvaluations?: number;
}

interface Point extends ReturnType<Objective> {
  readonly x: Vector;
}

const LINE_EVALUATIONS = 30;
const LONGEST_STEP = 1e10;

const isStationary = ({ x, gradient }: Point, { lower, upper }: Box, tolerance: number): boolean =>
  gradient.every(
    (slope, i) => Math.min(Math.abs(slope), slope > 0 ? x[i] - lower[i] : upper[i] - x[i]) <= tolerance,
  );

function searchDirection(x: Vector, gradient: Vector, box: Box, corrections: readonly Correction[]): Vector {
  const curvature = curvatureOf(corrections);
  if (!curvature) return searchDirection(x, gradient, box, corrections.slice(1));
  return subtract(subspaceMinimum(x, gradient, box, curvature, cauchyPoint(x, gradient, box, curvature)), x);
}

/** The next iterate, or undefined when the search finds no way down. */
function descend(
  evaluate: (x: Vector) => Point,
  from: Point,
  box: Box,
  corrections: readonly Correction[],
  evaluations: number,
): Point | undefined {
  const direction = searchDirection(from.x, from.gradient, box, corrections);
  const onLine = (point: Point, step: number): Point & { step: number; slope: number } => ({
    ...point,
    step,
    slope: dot(point.gradient, direction),
  });
  const origin = onLine(from, 0);
  if (!(origin.slope < 0)) return undefined;
  const found = wolfeSearch(
    (step) => onLine(evaluate(project(addScaled(from.x, direction, step), box)), step),
    origin,
    {
      firstStep: corrections.length > 0 ? 1 : 1 / norm(direction),
      longestStep: Math.max(1, longestStep(from.x, direction, box, LONGEST_STEP)),
      evaluations: Math.min(LINE_EVALUATIONS, evaluations),
    },
  );
  return found.value < from.value ? found : undefined;
}

/**
 * Minimises a smooth function inside a box by L-BFGS-B, the method of Byrd, Lu, Nocedal and Zhu.
 * The objective is never called outside the box.
 */
export function lbfgsb(
  objective: Objective,
  start: Vector,
  options: LbfgsbOptions = {},
): E.Either<OptimizeFailure, Minimum> {
  const { memory = 10, gradientTolerance = 1e-8, valueTolerance = 1e-13 } = options;
  const { maxIterations = 10_000, maxEvaluations = 20_000 } = options;
  const checked = checkedBox(start, options);
  if (E.isLeft(checked)) return checked;
  if (!(memory >= 1)) return badProblem('The memory must hold at least one correction.');
  const box = checked.right;

  let [iterations, evaluations] = [0, 0];
  const evaluate = (x: Vector): Point => {
    evaluations++;
    const { value, gradient } = objective(x);
    return { x, value, gradient: Array.from(gradient) };
  };
  let point = evaluate(project(start, box));
  if (point.gradient.length !== start.length) {
    return badProblem(`The gradient has ${point.gradient.length} entries for ${start.length} variables.`);
  }
  if (!isFiniteVector([point.value, ...point.gradient])) return notFiniteAtStart;

  const finish = (stop: Minimum['stop']): E.Either<never, Minimum> =>
    E.right({ x: point.x, value: point.value, stop, iterations, evaluations });
  let corrections: readonly Correction[] = [];
  while (!isStationary(point, box, gradientTolerance)) {
    if (iterations >= maxIterations || evaluations >= maxEvaluations) return finish('limit');
    const next = descend(evaluate, point, box, corrections, maxEvaluations - evaluations);
    if (!next) {
      if (corrections.length === 0 && evaluations < maxEvaluations) return finish('stalled');
      corrections = [];
      continue;
    }
    const [s, y] = [subtract(next.x, point.x), subtract(next.gradient, point.gradient)];
    const curvesUpward = dot(s, y) > -Number.EPSILON * dot(s, point.gradient);
    if (curvesUpward) corrections = [...corrections, { s, y }].slice(-memory);
    const gain = (point.value - next.value) / Math.max(Math.abs(next.value), 1);
    point = next;
    iterations++;
    if (gain <= valueTolerance && evaluations < maxEvaluations) break;
  }
  return finish('converged');
}
