/**
 * One adjoint field on its way back to the source. It is held over the scheme's weight, because the
 * transposed step is weight·step·weight⁻¹: so it is marched by the very sweeps that march the field.
 */
import { type Complex, complex, real } from 'ductwave/algebra';
import { boundaryRow } from '../discrete/grid.js';
import { accumulate, type Band, type Span, transposed } from '../discrete/linear.js';
import { interpolation } from '../discrete/probe.js';
import { type Medium, mixing, profilesIn } from '../discrete/route.js';
import { placing, type StartField } from '../source/start-field.js';
import { complexAt, FIELD_STRIDE, partsOf } from './layout.js';
import type { March } from './march.js';

const C = complex(real);

/** The derivatives of Σ seedᵣ·uᵣ in the march's inputs. */
export interface Sensitivity {
  /** Complex, on the varied span of each profile's lattice. */
  readonly air: readonly Band[];
  /** On the start field's rows. */
  readonly start?: StartField;
  /** In each section's η. */
  readonly impedances: readonly Complex[];
}

export interface Adjoint {
  readonly field: number;
  /** With the kept solutions, for each varied row and pole, since they were last collected. */
  readonly products: number;
  readonly air: readonly Band[];
  readonly impedances: Complex[];
  /** False until a seeded receiver is passed. */
  isLit: boolean;
}

export type Weights = (row: number) => Complex;

const complexBand = ({ from, to }: Span): Band => ({
  first: from,
  values: new Float64Array(FIELD_STRIDE * (to - from)),
});

export function newAdjoint(
  { newField, inputs, stepper: { heap } }: March,
  varied: readonly Span[],
  stepDoubles: number,
): Adjoint {
  const products = heap.reserve(stepDoubles);
  heap.doubles().fill(0, products, products + stepDoubles);
  return {
    field: newField(),
    products,
    air: varied.map(complexBand),
    impedances: inputs.boundaries.map(() => C.zero),
    isLit: false,
  };
}

/** The scheme's weight at each row of a medium. */
export function weightsIn({ problem: { grid }, inputs }: March, medium: Medium): Weights {
  const atGround = boundaryRow(C, grid, inputs.boundaries[medium.groundSection]).weight;
  return (row) => (row === 0 ? atGround : grid.operatorAt(row).weight);
}

export function scaleRows({ first, values }: Band, { from, to }: Span, factorAt: Weights): void {
  for (let row = from, at = FIELD_STRIDE * (from - first); row < to; row++, at += FIELD_STRIDE) {
    const { re, im } = factorAt(row);
    const before = values[at];
    values[at] = re * before - im * values[at + 1];
    values[at + 1] = re * values[at + 1] + im * before;
  }
}

/** Seeds the receivers that stand after this count of steps. */
export function addSeeds(
  march: March,
  adjoint: Adjoint,
  seeds: ReadonlyMap<number, Complex>,
  steps: number,
  weightAt: Weights,
): void {
  for (const probe of march.problem.probes.get(steps) ?? []) {
    const seed = seeds.get(probe.receiver);
    if (!seed) continue;
    adjoint.isLit = true;
    const [field, rows] = [
      march.rowsAt(adjoint.field),
      { from: probe.firstRow, to: probe.firstRow + probe.weights.length },
    ];
    scaleRows(field, rows, weightAt);
    accumulate(
      field,
      transposed(interpolation(probe)),
      { first: 0, values: partsOf([C.mul(seed, probe.factor)]) },
      2,
    );
    scaleRows(field, rows, (row) => C.div(1, weightAt(row)));
  }
}

/** Moves the products of the current medium's steps to the lattice, by way of a field of zeros. */
export function collectAir(
  march: March,
  adjoint: Adjoint,
  medium: Medium,
  rows: Span,
  weightAt: Weights,
  blank: number,
): void {
  march.stepper.sumSources(blank, rows, adjoint.products);
  const sums = march.rowsAt(blank);
  scaleRows(sums, rows, weightAt);
  // A source is what the air takes from the right-hand side.
  for (let at = FIELD_STRIDE * rows.from; at < FIELD_STRIDE * rows.to; at++) sums.values[at] *= -1;
  for (const profile of profilesIn(medium, adjoint.air.length))
    accumulate(adjoint.air[profile], transposed(mixing(medium, profile, march.problem.grid.rows)), sums, 2);
  sums.values.fill(0, FIELD_STRIDE * rows.from, FIELD_STRIDE * rows.to);
}

export function atStart(
  { inputs: { start }, rowsAt }: March,
  adjoint: Adjoint,
  weightAt: Weights,
): StartField {
  const [field, found] = [rowsAt(adjoint.field), complexBand({ from: 0, to: start.values.length })];
  scaleRows(field, { from: start.firstRow, to: start.firstRow + start.values.length }, weightAt);
  accumulate(found, transposed(placing(start)), field, 2);
  return {
    firstRow: start.firstRow,
    values: start.values.map((_, i) => complexAt(found.values, FIELD_STRIDE * i)),
  };
}
