/** How the march's values lie in memory, as the sweeps read and write them. Sizes count doubles. */
import type { Complex } from 'ductwave/algebra';
import type { Expr } from 'ductwave/symbolic';
import type { Cursor, Write } from '#internal/kernel';
import type { Stencil } from '#internal/tridiagonal';
import { mapStencil } from '../discrete/scheme.js';

export type Traced = Complex<Expr>;

/** A field holds one complex number for each row. */
export const FIELD_STRIDE = 2;
/** A stencil of complex numbers. */
export const STENCIL_STRIDE = 6;

/** Added to every row at every step, it keeps a field's tails out of the slow subnormal range. */
export const FIELD_FLOOR = 1e-120;

export function storeStencil(doubles: Float64Array, address: number, stencil: Stencil<Complex>): void {
  for (let i = 0; i < stencil.length; i++) {
    doubles[address + 2 * i] = stencil[i].re;
    doubles[address + 2 * i + 1] = stencil[i].im;
  }
}

/** The `index`th complex number of a stream, the same for every pole. */
export const readShared = (cursor: Cursor, index = 0): Traced => ({
  re: cursor.readShared(2 * index),
  im: cursor.readShared(2 * index + 1),
});

export const readStencil = (cursor: Cursor): Stencil<Traced> =>
  mapStencil([0, 1, 2], (i) => readShared(cursor, i));

/** Stores the sum over the lanes. */
export const writeSum = (cursor: Cursor, { re, im }: Traced): Write[] => [
  cursor.writeSum(0, re),
  cursor.writeSum(1, im),
];

/**
 * The poles that share a SIMD register. A slot holds one complex number for each pole: all real parts, then
 * all imaginary parts.
 */
export interface PoleGroup {
  readonly read: (cursor: Cursor, slot?: number) => Traced;
  readonly write: (cursor: Cursor, value: Traced, slot?: number) => Write[];
}

export const poleGroups = (poles: number, lanes: number): PoleGroup[] =>
  Array.from({ length: poles / lanes }, (_, group) => {
    const at = (slot: number, part: number): number => (2 * slot + part) * poles + group * lanes;
    return {
      read: (cursor, slot = 0) => ({ re: cursor.read(at(slot, 0)), im: cursor.read(at(slot, 1)) }),
      write: (cursor, { re, im }, slot = 0) => [cursor.write(at(slot, 0), re), cursor.write(at(slot, 1), im)],
    };
  });

export const flatSlot = (values: readonly Complex[]): number[] => [
  ...values.map((z) => z.re),
  ...values.map((z) => z.im),
];

export const complexAt = (doubles: Float64Array, address: number, gap = 1): Complex => ({
  re: doubles[address],
  im: doubles[address + gap],
});

/** Real and imaginary parts in turn. */
export function partsOf(values: readonly Complex[]): Float64Array {
  const parts = new Float64Array(FIELD_STRIDE * values.length);
  values.forEach(({ re, im }, i) => {
    parts[FIELD_STRIDE * i] = re;
    parts[FIELD_STRIDE * i + 1] = im;
  });
  return parts;
}
