import { type Complex, complex, type ComplexScalar, real } from 'ductwave/algebra';
import type { MeshPlan } from '../mesh/plan.js';
import { groundRow, innerRow, mapStencil, type OperatorRow, pinnedRow } from './scheme.js';

const R = complex(real);

/** The imaginary part absorbs; the real part damps the waves that do not travel. */
const STRETCH_DIRECTION = R.make(1, 1);

/** Row j stands j·Δz above the ground. The field is zero from row `rows` up. */
export interface Grid {
  readonly rows: number;
  readonly dzM: number;
  readonly wavenumberPerM: number;
  readonly kDz: number;
  readonly firstAbsorbingRow: number;
  /** Any row but the ground's. */
  readonly operatorAt: (row: number) => OperatorRow<Complex>;
}

/** The ground's condition: u = 0, or ∂u/∂z + ikηu = 0 for this η. */
export type Boundary<A = number> = 'pinned' | Complex<A>;

export const rowCount = ({ topM, dzM }: MeshPlan): number => Math.round(topM / dzM);

export function createGrid(plan: MeshPlan, wavenumberPerM: number): Grid {
  const { dzM, absorber } = plan;
  const rows = rowCount(plan);
  const kDz = wavenumberPerM * dzM;
  const absorberRow = rows - absorber.thicknessM / dzM;
  const { thicknessM, depthM, damping, power, gradientPerM } = absorber;
  const share = (row: number): number => (Math.max(0, row - absorberRow) * dzM) / thicknessM;
  // The air follows the height into the complex plane; otherwise the layer would begin with a corner in M.
  const atTop = R.add(R.scale(STRETCH_DIRECTION, depthM * gradientPerM), R.make(0, damping));
  const addedPotential = (row: number): Complex => R.scale(atTop, share(row) ** power);
  const stretch = (row: number): Complex =>
    R.add(1, R.scale(STRETCH_DIRECTION, (depthM * power * share(row) ** (power - 1)) / thicknessM));
  const plain = innerRow(R, kDz, [R.one, R.one, R.one]);

  const absorbing = (row: number): OperatorRow<Complex> => {
    const { weight, mass, stiffness } = innerRow(R, kDz, mapStencil([row - 0.5, row, row + 0.5], stretch));
    const continued = (entry: Complex, i: number): Complex =>
      R.add(entry, R.mul(mass[i], addedPotential(row + i - 1)));
    return { weight, mass, stiffness: mapStencil(stiffness, continued) };
  };
  const firstAbsorbing = Math.floor(absorberRow);
  const absorbingRows = Array.from({ length: rows - firstAbsorbing }, (_, i) =>
    absorbing(firstAbsorbing + i),
  );

  return {
    rows,
    dzM,
    wavenumberPerM,
    kDz,
    firstAbsorbingRow: firstAbsorbing,
    operatorAt: (row) => (row < firstAbsorbing ? plain : absorbingRows[row - firstAbsorbing]),
  };
}

export const boundaryRow = <A>(
  C: ComplexScalar<A>,
  { kDz }: Grid,
  boundary: Boundary<A>,
): OperatorRow<Complex<A>> =>
  boundary === 'pinned' ? pinnedRow(C) : groundRow(C, kDz, C.mul(C.make(0, kDz), boundary));
