// What both yardsticks march: eight tridiagonal systems a step, whose answer is known in closed form.
import { factorRow } from '#internal/tridiagonal';
import { type Complex, complex, real, sum } from 'ductwave/algebra';

const C = complex(real);

const POLES = 8;

export interface System {
  readonly rows: number;
  readonly steps: number;
  /** For each pole, the factors of each row. */
  readonly factors: readonly (readonly { readonly multiplier: Complex; readonly inversePivot: Complex }[])[];
  /** Fields are (re, im) pairs. */
  readonly start: readonly number[];
  readonly expected: readonly number[];
}

export const pairs = (values: readonly Complex[]): number[] => values.flatMap(({ re, im }) => [re, im]);

/** A step is u ← Σ (8(M + bK))⁻¹ M u, with M = (1, 10, 1)/12 and K = (1, −2, 1). It only scales a sine. */
export function modelSystem(rows: number, steps: number): System {
  const stencils = Array.from({ length: POLES }, (_, pole) => {
    const b = C.make(-0.5 - pole, 1 + pole);
    return { beside: C.mul(POLES, C.add(1 / 12, b)), diagonal: C.mul(POLES, C.sub(10 / 12, C.mul(2, b))) };
  });
  const factors = stencils.map(({ beside, diagonal }) => {
    let previous = { multiplier: C.zero, inversePivot: C.zero, ratio: C.zero };
    return Array.from(
      { length: rows },
      () => (previous = factorRow(C, [beside, diagonal, beside], previous)),
    );
  });

  const angle = (3 * Math.PI) / (rows + 1);
  const neighbours = 2 * Math.cos(angle);
  const shares = stencils.map(({ beside, diagonal }) =>
    C.div((10 + neighbours) / 12, C.add(diagonal, C.mul(neighbours, beside))),
  );
  const sine = (amplitude: Complex): number[] =>
    pairs(Array.from({ length: rows }, (_, row) => C.scale(amplitude, Math.sin(angle * (row + 1)))));
  return { rows, steps, factors, start: sine(C.one), expected: sine(C.pow(sum(C, shares), steps)) };
}
