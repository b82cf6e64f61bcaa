import { type Complex, complex, real } from 'ductwave/algebra';
import { INDEX_PER_M_UNIT } from '../physics.js';
import type { Mesh } from '../scene.js';
import { evaluate, exponential, padeDenominator, product, roots } from './polynomial.js';

const C = complex(real);

export const MAX_POLES = 12;

/** The partial fraction 1/(constant + slope·L). */
export interface Pole<Z = Complex> {
  readonly constant: Z;
  readonly slope: Z;
}

/** One range step as direct + Σ 1/(constant + slope·L), where L = k⁻²∂²/∂z² + m² − n² about a reference index n. */
export interface Approximant {
  readonly direct: Complex;
  readonly poles: readonly Pole[];
}

/** The Taylor series in y of exp(i·phase·(√(1 + unit·y) − 1)). */
function stepSeries(phaseRad: number, unit: number, count: number): Complex[] {
  let binomial = 1;
  return exponential(
    Array.from({ length: count }, (_, n) => {
      if (n === 0) return C.zero;
      binomial *= (unit * (1.5 - n)) / n;
      return C.make(0, phaseRad * binomial);
    }),
  );
}

/** The Padé approximant of exp(ikΔx(√(n² + L) − 1)), where n is the index at `referenceM`. */
export function approximant(kDx: number, referenceM: number, degrees: Mesh['pade']): Approximant {
  const [above, below] = degrees;
  const index = 1 + INDEX_PER_M_UNIT * referenceM;
  // In this unit of L the series' terms stay near 1, whatever kΔx is.
  const unit = Math.min(1, (2 * below) / (kDx * index));
  const series = stepSeries(kDx * index, unit, above + below + 1);
  const inverseRoots = roots(padeDenominator(series, degrees).toReversed());
  const factors = inverseRoots.map((inverse) => [C.one, C.neg(inverse)]);
  // The numerator follows the roots as they were found, so their rounding touches only the highest orders.
  const denominator = factors.reduce((all, factor) => product(all, factor));
  const numerator = product(denominator, series, above + 1);
  const carrier = C.cis(kDx * INDEX_PER_M_UNIT * referenceM);

  const poles = inverseRoots.map((inverse, l) => {
    const root = C.div(1, inverse);
    const others = factors.reduce(
      (all, factor, j) => (j === l ? all : C.mul(all, evaluate(factor, root))),
      C.one,
    );
    const constant = C.div(others, C.mul(carrier, evaluate(numerator, root)));
    return { constant, slope: C.scale(C.mul(constant, inverse), -1 / (unit * index ** 2)) };
  });
  return {
    direct: above < below ? C.zero : C.mul(carrier, C.div(numerator[below], denominator[below])),
    poles,
  };
}

/** The approximant's value at an eigenvalue of L. */
export const valueAt = ({ direct, poles }: Approximant, eigenvalue: Complex | number): Complex =>
  poles.reduce(
    (sum, { constant, slope }) => C.add(sum, C.div(1, C.add(constant, C.mul(slope, eigenvalue)))),
    direct,
  );
