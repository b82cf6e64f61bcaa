/**
 * One adjoint field on its way back to the source. It is held over the scheme's weight, because the
 * transposed step is weight·step·weight⁻¹: so it is marched by the very sweeps that march the field.
 */
import { type Complex, complex, real } from 'ductwave/algebra';
import { boundaryRow } from '../discrete/grid.js';
import type { Medium } from '../discrete/route.js';
import type { StartField } from '../source/start-field.js';
import { complexAt, FIELD_STRIDE } from './layout.js';
import { type March, rowsOf } from './march.js';
import type { Span } from './stepper.js';

const C = complex(real);

/** The derivatives of Σ seedᵣ·uᵣ in the march's inputs. */
export interface Sensitivity {
  /** For each lattice point of the varied span, real and imaginary parts in turn. */
  readonly air: Float64Array;
  /** On the start field's rows. */
  readonly start?: StartField;
  readonly impedance: Complex;
}

export interface Adjoint {
  readonly field: number;
  /** The products with the kept sources, for each row, since the medium was entered. */
  readonly sums: number;
  readonly air: Float64Array;
  impedance: Complex;
  /** False until a seeded receiver is passed. */
  isLit: boolean;
}

export const newAdjoint = ({ newField }: March, varied: Span): Adjoint => ({
  field: newField(),
  sums: newField(),
  air: new Float64Array(2 * (varied.to - varied.from)),
  impedance: C.zero,
  isLit: false,
});

/** The scheme's weight at each row of a medium. */
export function weightsIn({ problem: { grid }, inputs }: March, medium: Medium): (row: number) => Complex {
  const atGround = boundaryRow(C, grid, inputs.boundaries[medium.groundSection]).weight;
  return (row) => (row === 0 ? atGround : grid.operatorAt(row).weight);
}

export function updateRow(
  { stepper }: March,
  field: number,
  row: number,
  update: (value: Complex) => Complex,
): void {
  const [doubles, at] = [stepper.heap.doubles(), field + row * FIELD_STRIDE];
  const { re, im } = update(complexAt(doubles, at));
  doubles[at] = re;
  doubles[at + 1] = im;
}

/** The transpose of reading the receivers that stand after this count of steps. */
export function addSeeds(
  march: March,
  adjoint: Adjoint,
  seeds: ReadonlyMap<number, Complex>,
  steps: number,
  weightAt: (row: number) => Complex,
): void {
  for (const { receiver, firstRow, weights, factor } of march.problem.probes.get(steps) ?? []) {
    const seed = seeds.get(receiver);
    if (!seed) continue;
    adjoint.isLit = true;
    weights.forEach((weight, i) => {
      const share = C.div(C.scale(C.mul(seed, factor), weight), weightAt(firstRow + i));
      updateRow(march, adjoint.field, firstRow + i, (value) => C.add(value, share));
    });
  }
}

/** Moves the sums of a medium's rows to the lattice: the transpose of filling the medium's air. */
export function collectAir(
  march: March,
  adjoint: Adjoint,
  medium: Medium,
  varied: Span,
  weightAt: (row: number) => Complex,
): void {
  const { from, to } = rowsOf(march.problem, medium, varied);
  const sums = march.stepper.heap.doubles().subarray(adjoint.sums, adjoint.sums + to * FIELD_STRIDE);
  for (const { profile, offset, weight } of medium.air) {
    if (profile !== 0) continue;
    for (let row = Math.max(from, varied.from - offset); row < Math.min(to, varied.to - offset); row++) {
      const { re, im } = weightAt(row);
      const at = 2 * (row + offset - varied.from);
      adjoint.air[at] -= weight * (re * sums[2 * row] - im * sums[2 * row + 1]);
      adjoint.air[at + 1] -= weight * (re * sums[2 * row + 1] + im * sums[2 * row]);
    }
  }
  sums.fill(0, from * FIELD_STRIDE);
}

export function atStart(
  { inputs, stepper }: March,
  { field }: Adjoint,
  weightAt: (row: number) => Complex,
): StartField {
  const { firstRow, values } = inputs.start;
  const valueAt = (row: number): Complex =>
    C.mul(weightAt(row), complexAt(stepper.heap.doubles(), field + row * FIELD_STRIDE));
  return { firstRow, values: values.map((_, i) => valueAt(firstRow + i)) };
}
