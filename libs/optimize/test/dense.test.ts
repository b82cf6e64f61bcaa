import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  apply,
  cholesky,
  diagonalMatrix,
  gram,
  invertCholesky,
  logDeterminant,
  multiply,
  solveCholesky,
  symmetricEigen,
  symmetricMatrix,
  transpose,
} from '#internal/optimize';
import { largestGap, matrix, positiveDefinite, vector } from './problems.js';

const size = fc.integer({ min: 1, max: 12 });
const identity = (n: number) => diagonalMatrix(Array(n).fill(1));

describe('Cholesky', () => {
  it('solves, inverts, and gives the determinant that the eigenvalues give', () => {
    fc.assert(
      fc.property(
        size.chain((n) => fc.tuple(positiveDefinite(n), vector(n))),
        ([a, b]) => {
          const factor = cholesky(a)!;
          expect(largestGap(apply(a, solveCholesky(factor, b)), b)).toBeLessThan(1e-11);
          expect(
            largestGap(multiply(a, invertCholesky(factor)).flat(), identity(a.length).flat()),
          ).toBeLessThan(1e-11);
          const logs = symmetricEigen(a).values.map(Math.log);
          expect(logDeterminant(factor)).toBeCloseTo(
            logs.reduce((sum, each) => sum + each),
            9,
          );
        },
      ),
    );
  });

  it.each([0, -1, NaN, Infinity])('refuses a pivot of %d', (pivot) => {
    expect(cholesky(diagonalMatrix([2, pivot]))).toBeUndefined();
  });
});

describe('the symmetric eigensolver', () => {
  it('finds the spectrum of the second difference', () => {
    const { values } = symmetricEigen(symmetricMatrix(20, (i, j) => [2, -1][i - j] ?? 0));
    expect(
      largestGap(
        values,
        values.map((_, k) => 2 + 2 * Math.cos(((k + 1) * Math.PI) / 21)),
      ),
    ).toBeLessThan(1e-13);
  });

  it('diagonalises by orthonormal vectors, also at low rank', () => {
    fc.assert(
      fc.property(
        fc.tuple(size, size).chain(([rows, columns]) => matrix(rows, columns)),
        (factor) => {
          const a = gram(factor);
          const { values, vectors } = symmetricEigen(a);
          const rotated = multiply(multiply(vectors, a), transpose(vectors));
          expect(largestGap(rotated.flat(), diagonalMatrix(values).flat())).toBeLessThan(1e-11);
          expect(largestGap(gram(vectors).flat(), identity(a.length).flat())).toBeLessThan(1e-13);
        },
      ),
    );
  });
});
