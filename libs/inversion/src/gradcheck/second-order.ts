import { addScaled, dot, type Vector } from '#internal/optimize';
import { hyperDual, real } from 'ductwave/algebra';
import { checkGradient } from 'ductwave/autodiff';
import * as E from 'fp-ts/lib/Either.js';
import type { Result } from '../failure.js';
import type { Pulled } from '../maps/map.js';
import { compareExact, compareWithDifferences, DIFFERENCES_LIMIT, DIFFERENCES_REACH } from './compare.js';
import { directionOf } from './points.js';
import { reverseGradient, type Subject } from './subject.js';
import type { DerivativeComparison } from './types.js';

/**
 * Hyper-duals through the reference march, against the compiled march. One pass gives the loss, its slopes
 * along two unrelated directions u and v, and uᵀHv, in which every entry of the Hessian has a part.
 */
export function checkSecondOrder(subject: Subject): Result<DerivativeComparison[]> {
  const { loss, x, scales } = subject;
  const compiled = reverseGradient(subject, x);
  if (E.isLeft(compiled)) return compiled;
  const {
    value: [value],
    gradient,
  } = compiled.right;

  const H = hyperDual(real);
  const [u, v] = [directionOf(scales, 2), directionOf(scales, 3)];
  const seeded = x.map((entry, i) => H.make(entry, u[i], v[i]));
  const [reference] = loss.over(H, seeded);

  const slopeAt = ([step]: Vector): number =>
    E.match(
      () => NaN,
      (moved: Pulled) => dot(moved.gradient, u),
    )(reverseGradient(subject, addScaled(x, v, step)));
  const { entries } = checkGradient({ value: slopeAt, gradient: () => [H.mixed(reference)] }, [0], {
    scale: DIFFERENCES_REACH,
    tolerance: DIFFERENCES_LIMIT,
  });

  return E.right([
    compareExact('reference march against compiled: loss', [H.value(reference)], [value]),
    compareExact(
      'reference march against compiled: slopes',
      [H.first(reference), H.second(reference)],
      [dot(gradient, u), dot(gradient, v)],
    ),
    compareWithDifferences('hyper-dual Hessian against differences of the gradient', entries),
  ]);
}
