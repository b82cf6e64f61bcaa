/** One range step on the compiled sweeps: plain, or with what forward or reverse mode adds to it. */
import { type Complex, complex, real } from 'ductwave/algebra';
import type { Heap, Lanes } from '#internal/kernel';
import { type Boundary, boundaryRow, type Grid } from '../discrete/grid.js';
import type { Span } from '../discrete/linear.js';
import type { Problem } from '../discrete/problem.js';
import type { Medium, Screen } from '../discrete/route.js';
import { writeScreen } from '../discrete/screen.js';
import type { Pole } from '../pade/approximant.js';
import { type Banks, banksFor } from './banks.js';
import { type Kernels, kernelsFor } from './kernels.js';
import { complexAt, FIELD_STRIDE, flatSlot, STENCIL_STRIDE, storeStencil } from './layout.js';
import type { Sweeps } from './sweeps.js';

const C = complex(real);

/** A row's factors: a slot of multipliers, and two of pivots. */
const FACTOR_SLOTS = 3;

type UpStream = keyof Sweeps['eliminateTangent']['strides'];
type DownStream = keyof (Sweeps['substituteKeeping']['strides'] & Sweeps['substituteAdjoint']['strides']);

/** Fields and other arrays are heap addresses of row 0. */
export interface Stepper {
  readonly heap: Heap;
  /** Doubles for each row of kept sources or solutions. */
  readonly slot: number;
  /** A zeroed array, with a spare row at either end for stencils to read. */
  readonly reserveRows: (stride: number) => number;
  /** M for each row, to be filled before `factor`. */
  readonly air: number;
  /** Factors the matrices that the following steps use, unless it has kept them, and gives their poles. */
  readonly factor: (medium: Medium, boundary: Boundary) => readonly Pole[];
  readonly screen: (screen: Screen, fields: readonly number[]) => void;
  readonly advance: (field: number) => void;
  /** `sources` is the address for the span's first row. */
  readonly advanceKeeping: (field: number, span: Span, sources: number) => void;
  /** `airRate` is zero outside the span; `groundRight` is added to each pole's right-hand side at row 0. */
  readonly advanceTangent: (
    field: number,
    span: Span,
    sources: number,
    airRate: number,
    groundRight?: readonly Complex[],
  ) => void;
  /** `solutions` and `products` are the addresses for the span's first row. */
  readonly advanceTaping: (field: number, span: Span, solutions: number) => void;
  readonly advanceAdjoint: (field: number, span: Span, solutions: number, products: number) => void;
  /** Empties the products of the current medium's steps into the rows of `sums`. */
  readonly sumSources: (sums: number, span: Span, products: number) => void;
  /** Each pole's solution at row 0 in the last step. */
  readonly atGround: () => Complex[];
}

/** An odd pole out is cut into two halves, to fill its register. */
function fillLanes(poles: readonly Pole[], lanes: Lanes): readonly Pole[] {
  if (poles.length % lanes === 0) return poles;
  const half = { constant: C.scale(poles[0].constant, 2), slope: C.scale(poles[0].slope, 2) };
  return [half, half, ...poles.slice(1)];
}

/** The rows' masses, or their stiffnesses. All are alike between the ground and the absorber. */
interface Stencils {
  readonly plain: Float64Array;
  readonly absorbing: Float64Array;
}

function stencilsOf(grid: Grid, part: 'mass' | 'stiffness'): Stencils {
  const stored = (from: number, to: number): Float64Array => {
    const doubles = new Float64Array((to - from) * STENCIL_STRIDE);
    for (let row = from; row < to; row++)
      storeStencil(doubles, (row - from) * STENCIL_STRIDE, grid.operatorAt(row)[part]);
    return doubles;
  };
  return { plain: stored(1, 2), absorbing: stored(Math.max(1, grid.firstAbsorbingRow), grid.rows) };
}

function layStencils(target: Float64Array, { plain, absorbing }: Stencils): void {
  target.set(plain);
  for (let filled = plain.length; filled < target.length; filled *= 2) target.copyWithin(filled, 0, filled);
  target.set(absorbing, target.length - absorbing.length);
}

/** Lays a stepper out on a heap, for as long as the caller borrows it. */
export type StepperMaker = (heap: Heap) => Stepper;

export function stepperMaker(problem: Problem, lanes: Lanes): StepperMaker {
  const { grid, plan } = problem;
  const poles = lanes * Math.ceil(plan.pade[1] / lanes);
  const kernel = kernelsFor({ poles, lanes, direct: plan.pade[0] === plan.pade[1] });
  const operators = [stencilsOf(grid, 'mass'), stencilsOf(grid, 'stiffness')];
  const banks = banksFor(problem, grid.rows * FACTOR_SLOTS * 2 * poles);
  const byLength = new Map<number, Coefficients>();
  const coefficientsOf = (medium: Medium): Coefficients => {
    const known = byLength.get(medium.dxM);
    if (known) return known;
    const { direct, poles: given } = problem.approximantOf(medium);
    const filled = fillLanes(given, lanes);
    const stored = Float64Array.of(
      ...flatSlot(filled.map(({ constant }) => constant)),
      ...flatSlot(filled.map(({ slope }) => slope)),
      direct.re,
      direct.im,
      plan.referenceM,
    );
    byLength.set(medium.dxM, { poles: filled, stored });
    return { poles: filled, stored };
  };
  return (heap) => createStepper(grid, heap, { poleCount: poles, kernel, operators, banks, coefficientsOf });
}

interface Coefficients {
  readonly poles: readonly Pole[];
  /** The sweeps' `poles`, and then their `constants`. */
  readonly stored: Float64Array;
}

interface Prepared {
  readonly banks: Banks;
  readonly coefficientsOf: (medium: Medium) => Coefficients;
  readonly poleCount: number;
  readonly kernel: Kernels;
  readonly operators: readonly Stencils[];
}

function createStepper(
  grid: Grid,
  heap: Heap,
  { poleCount, kernel, operators, banks, coefficientsOf }: Prepared,
): Stepper {
  const { rows } = grid;
  const slot = 2 * poleCount;
  const reserveRows = (stride: number): number => {
    const address = heap.reserve((rows + 2) * stride);
    heap.doubles().fill(0, address, address + (rows + 2) * stride);
    return address + stride;
  };
  const [mass, factors, eliminated] = [2 * STENCIL_STRIDE, FIELD_STRIDE, slot].map((stride) =>
    heap.reserve(rows * stride),
  );
  const bankAt = Array.from({ length: banks.count }, () => heap.reserve(rows * FACTOR_SLOTS * slot));
  const [stiffness, air] = [mass + rows * STENCIL_STRIDE, reserveRows(1)];
  const [poles, carry] = [2 * slot + 3, 2 * slot].map(heap.reserve);
  const constants = poles + 2 * slot;
  [mass, stiffness].forEach((at, i) =>
    layStencils(heap.doubles().subarray(at, at + rows * STENCIL_STRIDE), operators[i]),
  );
  const inBank: (Medium | undefined)[] = bankAt.map(() => undefined);
  let [multipliers, pivots] = [0, 0];
  let underfoot: Boundary | undefined;

  // For so few numbers, a loop is quicker than a call of `fill`.
  const fill = (address: number, count: number, value: number): void => {
    const doubles = heap.doubles();
    for (let at = address; at < address + count; at++) doubles[at] = value;
  };
  const clearCarry = (): void => fill(carry, slot, 0);
  const begin = (field: number): void => {
    if (underfoot === 'pinned') fill(field, FIELD_STRIDE, 0);
    clearCarry();
  };
  // Each gives the streams of all its sweeps in one literal: merging objects would cost a tenth of a gradient.
  const upFrom = (row: number, field: number, sources = 0, airRate = 0): Record<UpStream, number> => ({
    mass: mass + row * STENCIL_STRIDE,
    field: field + (row - 1) * FIELD_STRIDE,
    multipliers: multipliers + row * slot,
    eliminated: eliminated + row * slot,
    carry,
    sources: sources + (row - 1) * slot,
    airRate: airRate + row - 1,
  });
  const downFrom = (row: number, field: number, kept = 0, products = 0): Record<DownStream, number> => ({
    pivots: pivots + row * 2 * slot,
    eliminated: eliminated + row * slot,
    field: field + row * FIELD_STRIDE,
    constants,
    carry,
    air: air + row,
    poles,
    kept: kept + row * slot,
    products: products + row * slot,
  });
  const plain = { up: kernel('eliminate'), down: kernel('substitute') };
  const eliminate = (field: number, from: number, to: number): void =>
    heap.run(plain.up, to - from, upFrom(from, field));
  const substitute = (field: number, from: number, to: number): void =>
    heap.run(plain.down, to - from, downFrom(to - 1, field));
  const advanceWith =
    (name: 'substituteKeeping' | 'substituteTaping' | 'substituteAdjoint') =>
    (field: number, { from, to }: Span, kept: number, products = 0): void => {
      begin(field);
      eliminate(field, 0, rows);
      clearCarry();
      substitute(field, to, rows);
      heap.run<DownStream>(
        kernel(name),
        to - from,
        downFrom(to - 1, field, kept - from * slot, products - from * slot),
      );
      if (from > 0) substitute(field, 0, from);
    };

  return {
    heap,
    slot,
    reserveRows,
    air,
    factor: (medium, boundary) => {
      if (boundary !== underfoot) {
        const atGround = boundaryRow(C, grid, boundary);
        storeStencil(heap.doubles(), mass, atGround.mass);
        storeStencil(heap.doubles(), stiffness, atGround.stiffness);
        underfoot = boundary;
      }
      const { poles: filled, stored } = coefficientsOf(medium);
      heap.doubles().set(stored, poles);
      const bank = banks.bankOf(medium);
      multipliers = bankAt[bank];
      pivots = multipliers + rows * slot;
      if (inBank[bank] === medium) return filled;
      inBank[bank] = medium;
      fill(carry, 2 * slot, 0);
      heap.run(kernel('factor'), rows, {
        mass,
        stiffness,
        air: air - 1,
        poles,
        constants,
        multipliers,
        pivots,
        carry,
      });
      // Row 0 has no row before it, so with a multiplier of −1 the carry adds to its right-hand side.
      fill(multipliers, poleCount, -1);
      return filled;
    },
    screen: (screen, fields) => {
      writeScreen(heap.doubles().subarray(factors), grid, screen);
      for (const field of fields) heap.run(kernel('screen'), rows, { field, factors });
    },
    advance: (field) => {
      begin(field);
      eliminate(field, 0, rows);
      clearCarry();
      substitute(field, 0, rows);
    },
    advanceKeeping: advanceWith('substituteKeeping'),
    advanceTaping: advanceWith('substituteTaping'),
    advanceAdjoint: advanceWith('substituteAdjoint'),
    sumSources: (sums, { from, to }, products) =>
      heap.run(kernel('sumSources'), to - from, downFrom(to - 1, sums, 0, products - from * slot)),
    advanceTangent: (field, span, sources, airRate, groundRight) => {
      const from = Math.max(0, span.from - 1);
      const to = span.to > span.from ? Math.min(rows, span.to + 1) : from;
      begin(field);
      if (groundRight) heap.doubles().set(flatSlot(groundRight), carry);
      eliminate(field, 0, from);
      heap.run(kernel('eliminateTangent'), to - from, upFrom(from, field, sources, airRate));
      eliminate(field, to, rows);
      clearCarry();
      substitute(field, 0, rows);
    },
    atGround: () =>
      Array.from({ length: poleCount }, (_, l) => complexAt(heap.doubles(), carry + l, poleCount)),
  };
}
