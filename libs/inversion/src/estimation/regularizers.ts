import { type Scalar } from 'ductwave/algebra';
import { modifiedRefractivity } from 'ductwave/atmosphere';
import type { InversionSettings } from '../scenario.js';
import type { Vector } from '#internal/optimize';

/** The terms whose squares sum to a profile's roughness. */
type Regularizer = <A>(S: Scalar<A>, heightsM: Vector, m: readonly A[]) => A[];

/** The paper's node spacing. On any other grid the sums are weighted to stand for the same integrals. */
const SPACING_M = 5;
/** What is expected of each term before any reading: N changes by about one unit in one spacing. */
export const TERM_VARIANCE = 1;
const CURVATURE_GRADIENT = modifiedRefractivity(0, 1);
/** Total variation's corner is rounded over this change of N in one spacing. */
const ROUNDING = 0.1;

/** The change of N over one spacing, in each interval. */
const slopes = <A>(S: Scalar<A>, heightsM: Vector, m: readonly A[]): A[] =>
  m.slice(1).map((upper, i) => {
    const gradient = S.div(S.sub(upper, m[i]), heightsM[i + 1] - heightsM[i]);
    return S.mul(S.sub(gradient, CURVATURE_GRADIENT), SPACING_M);
  });

const firstDifference: Regularizer = (S, heightsM, m) =>
  slopes(S, heightsM, m).map((slope, i) =>
    S.mul(slope, Math.sqrt((heightsM[i + 1] - heightsM[i]) / SPACING_M)),
  );

const secondDifference: Regularizer = (S, heightsM, m) => {
  const slope = slopes(S, heightsM, m);
  return slope
    .slice(1)
    .map((upper, i) =>
      S.mul(S.sub(upper, slope[i]), Math.sqrt((2 * SPACING_M) / (heightsM[i + 2] - heightsM[i]))),
    );
};

/** d² / (√(d² + δ²) + δ) = √(d² + δ²) − δ, which is |d| with a round corner. */
const totalVariation: Regularizer = (S, heightsM, m) => {
  const slope = slopes(S, heightsM, m);
  return firstDifference(S, heightsM, m).map((term, i) =>
    S.div(term, S.sqrt(S.add(S.hypot(slope[i], ROUNDING), ROUNDING))),
  );
};

export const REGULARIZERS: Record<NonNullable<InversionSettings['regularizer']>, Regularizer> = {
  'first-difference': firstDifference,
  'second-difference': secondDifference,
  'total-variation': totalVariation,
};
