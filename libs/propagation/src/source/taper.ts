import { erf, type Scalar } from 'ductwave/algebra';
import type { MeshPlan } from '../mesh/plan.js';

/** exp(−x²) is lost in rounding from here on. */
export const GAUSSIAN_REACH = 5.5;

/** By a series that holds a little off the real axis. */
function complexErf<A>(S: Scalar<A>, x: A): A {
  const size = (value: A): number => S.primal(S.abs(value));
  const square = S.mul(x, x);
  let [term, sum] = [x, x];
  for (let n = 1; size(term) > Number.EPSILON * size(sum); n++) {
    term = S.mul(term, S.div(square, n + 0.5));
    sum = S.add(sum, term);
  }
  return S.mul(S.mul(sum, S.exp(S.neg(square))), 2 / Math.sqrt(Math.PI));
}

/** The share of the source's spectrum that is kept at an elevation. Its smoothness keeps the source compact. */
export function taperAt<A>(S: Scalar<A>, { centreSin, widthSin }: MeshPlan['taper'], elevationSin: A): A {
  const edge = (offset: number): A => {
    const x = S.div(S.add(elevationSin, offset), widthSin);
    if (Math.abs(S.primal(x)) > GAUSSIAN_REACH) return S.of(Math.sign(S.primal(x)));
    return S.isComplex ? complexErf(S, x) : erf(S, x);
  };
  return S.mul(S.sub(edge(centreSin), edge(-centreSin)), 0.5);
}

/** The height over which the tapered source falls by 1/e. */
export const taperedApertureM = (apertureM: number, wavenumberPerM: number, widthSin: number): number =>
  Math.hypot(apertureM, 2 / (wavenumberPerM * widthSin));
