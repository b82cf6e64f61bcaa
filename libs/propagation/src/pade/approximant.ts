import { type Complex, complex, real } from 'ductwave/algebra';
import { INDEX_PER_M_UNIT } from '../physics.js';
import { remembering } from '../remember.js';
import type { Mesh } from '../scene.js';
import { derivative, evaluate, exponential, padeDenominator, productTerm, roots } from './polynomial.js';
import { div, mul, narrow, wide, type Wide, ZERO } from './wide.js';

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
function stepSeries(phaseRad: number, unit: number, count: number): Wide[] {
  const terms = [wide(0, phaseRad)];
  for (let n = 1; n < count; n++) terms.push(div(mul(mul(terms[n - 1], wide(unit)), wide(1.5 - n)), wide(n)));
  return exponential(terms.with(0, ZERO));
}

function solved(kDx: number, referenceM: number, degrees: Mesh['pade']): Approximant {
  const [above, below] = degrees;
  const index = 1 + INDEX_PER_M_UNIT * referenceM;
  // In this unit of L the series' terms stay near 1, whatever kΔx is.
  const unit = Math.min(1, (2 * below) / (kDx * index));
  const series = stepSeries(kDx * index, unit, above + below + 1);
  const denominator = padeDenominator(series, degrees);
  const numerator = series.slice(0, above + 1).map((_, n) => productTerm(denominator, series, n));
  const slope = derivative(denominator);
  const carrier = C.cis(kDx * INDEX_PER_M_UNIT * referenceM);

  const poles = roots(denominator).map((root) => {
    const inverseResidue = C.div(narrow(div(evaluate(slope, root), evaluate(numerator, root))), carrier);
    return {
      constant: C.neg(C.mul(inverseResidue, narrow(root))),
      slope: C.div(inverseResidue, unit * index ** 2),
    };
  });
  return {
    direct: above < below ? C.zero : C.mul(carrier, narrow(div(numerator[below], denominator[below]))),
    poles,
  };
}

/** The Padé approximant of exp(ikΔx(√(n² + L) − 1)), where n is the index at `referenceM`. Each takes as long as a small march. */
export const approximant = remembering(4096, solved);

/** The approximant's value at an eigenvalue of L. */
export const valueAt = ({ direct, poles }: Approximant, eigenvalue: Complex | number): Complex =>
  poles.reduce(
    (sum, { constant, slope }) => C.add(sum, C.div(1, C.add(constant, C.mul(slope, eigenvalue)))),
    direct,
  );
