/**
 * The arithmetic of one grid row, over any number type. The reference march loops over these formulas and
 * the compiled march traces them.
 *
 * L is mass⁻¹·stiffness + potential, Numerov's fourth-order scheme. As mass = weight + (kΔz)²/12·stiffness,
 * with a diagonal weight and a symmetric stiffness, weight·L is symmetric: the march is its own transpose.
 */
import type { Arithmetic, Stencil } from '#internal/tridiagonal';
import type { Pole } from '../pade/approximant.js';
import { INDEX_PER_M_UNIT } from '../physics.js';

export interface OperatorRow<Z> {
  readonly weight: Z;
  readonly mass: Stencil<Z>;
  readonly stiffness: Stencil<Z>;
}

export const mapStencil = <A, B>(stencil: Stencil<A>, f: (entry: A, i: number) => B): Stencil<B> => [
  f(stencil[0], 0),
  f(stencil[1], 1),
  f(stencil[2], 2),
];

/** m² − n², factored so that nothing cancels. */
export const potential = <Z>({ add, sub, mul }: Arithmetic<Z>, m: Z, referenceM: Z): Z =>
  mul(mul(sub(m, referenceM), INDEX_PER_M_UNIT ** 2), add(add(m, referenceM), 2 / INDEX_PER_M_UNIT));

/** The part of constant + slope·L that acts point by point. All of the air's effect is here. */
export const localPart = <Z>({ add, mul }: Arithmetic<Z>, pole: Pole<Z>, potentialHere: Z): Z =>
  add(pole.constant, mul(pole.slope, potentialHere));

/** A row of mass·(constant + slope·L). */
export const poleRow = <Z>(
  C: Arithmetic<Z>,
  pole: Pole<Z>,
  { mass, stiffness }: Omit<OperatorRow<Z>, 'weight'>,
  potentials: Stencil<Z>,
): Stencil<Z> =>
  mapStencil(potentials, (value, i) =>
    C.add(C.mul(mass[i], localPart(C, pole, value)), C.mul(pole.slope, stiffness[i])),
  );

/** The share of the stiffness in the mass that makes the scheme fourth order. */
export const numerovShare = (kDz: number): number => kDz ** 2 / 12;

/** `curvature` is the row of Δz²·∂²/∂z². */
function operatorRow<Z>(C: Arithmetic<Z>, kDz: number, weight: Z, curvature: Stencil<Z>): OperatorRow<Z> {
  const stiffness = mapStencil(curvature, (entry) => C.mul(entry, 1 / kDz ** 2));
  const mass = mapStencil(stiffness, (entry, i) =>
    C.add(i === 1 ? weight : C.zero, C.mul(entry, numerovShare(kDz))),
  );
  return { weight, mass, stiffness };
}

/**
 * A row above the ground, from the stretch of height half a row below it, at it and half a row above. Sampling
 * the stretch so, and not averaging it, cancels the second-order part of the absorber's echo.
 */
export function innerRow<Z>(C: Arithmetic<Z>, kDz: number, stretch: Stencil<Z>): OperatorRow<Z> {
  const [below, above] = [C.div(C.one, stretch[0]), C.div(C.one, stretch[2])];
  return operatorRow(C, kDz, stretch[1], [below, C.sub(C.zero, C.add(below, above)), above]);
}

/** The ground's row for Δz·∂u/∂z + decay·u = 0. The weight's second term keeps it fourth order. */
export const groundRow = <Z>(C: Arithmetic<Z>, kDz: number, decay: Z): OperatorRow<Z> =>
  operatorRow(C, kDz, C.sub(0.5, C.mul(decay, 1 / 6)), [C.zero, C.sub(decay, C.one), C.one]);

/** The ground's row for u = 0. */
export const pinnedRow = <Z>({ zero, one }: Arithmetic<Z>): OperatorRow<Z> => ({
  weight: one,
  mass: [zero, zero, zero],
  stiffness: [zero, one, zero],
});
