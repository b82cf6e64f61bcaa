import { addScaled, dot } from '#internal/optimize';
import { hyperDual, real } from 'ductwave/algebra';
import { checkGradient } from 'ductwave/autodiff';
import * as E from 'fp-ts/lib/Either.js';
import type { LossValue, Result, Vector } from '../types.js';
import { compareExact, compareWithDifferences, DIFFERENCES_LIMIT } from './compare.js';
import { directionOf, type Subject } from './subject.js';
import type { DerivativeComparison } from './types.js';

/** Any wrong entry of the Hessian shows in uᵀHv, but for a coincidence that a second pair rules out. */
const DIRECTION_PAIRS = [
  [2, 3],
  [4, 4],
];

function alongPair(
  subject: Subject,
  u: Vector,
  v: Vector,
): { value: number; slope: number; curvature: number } {
  const H = hyperDual(real);
  const x = subject.x.map((value, i) => H.make(value, u[i], v[i]));
  const loss = subject.loss.formula(H, x, subject.assembly.chain.reference(H, x));
  return { value: H.value(loss), slope: H.first(loss), curvature: H.mixed(loss) };
}

/** Hyper-duals through the reference march, against the compiled march's value, gradient and their differences. */
export function checkSecondOrder(subject: Subject): Result<DerivativeComparison[]> {
  const { loss, x, scales } = subject;
  const compiled = loss.evaluate(x);
  if (E.isLeft(compiled)) return compiled;
  const { value, gradient } = compiled.right;

  const pairs = DIRECTION_PAIRS.map((pair) => {
    const [u, v] = pair.map((index) => directionOf(scales, index));
    const reference = alongPair(subject, u, v);
    const slopeAt = ([step]: Vector): number =>
      E.match(
        () => NaN,
        (at: LossValue) => dot(at.gradient, u),
      )(loss.evaluate(addScaled(x, v, step)));
    const claim = { value: slopeAt, gradient: () => [reference.curvature] };
    const [entry] = checkGradient(claim, [0], { scale: 1, tolerance: DIFFERENCES_LIMIT }).entries;
    return { reference, entry, slope: dot(gradient, u) };
  });

  return E.right([
    compareExact('reference march against compiled: loss', [pairs[0].reference.value], [value]),
    compareExact(
      'reference march against compiled: slope',
      pairs.map(({ reference }) => reference.slope),
      pairs.map(({ slope }) => slope),
    ),
    compareWithDifferences(
      'hyper-dual Hessian against differences of the gradient',
      pairs.map(({ entry }) => entry),
    ),
  ]);
}
