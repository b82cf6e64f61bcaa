import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { complex, dot, dual, real } from 'ductwave/algebra';
import {
  backwardError,
  factor,
  multiply,
  solve,
  solveCotangent,
  solveTangent,
  solveTransposed,
  transpose,
} from 'ductwave/tridiagonal';

const C = complex(real);
const size = (z) => C.abs(z).re;
const largest = (zs) => Math.max(...zs.map(size));
const distance = (a, b) => largest(a.map((z, i) => C.sub(z, b[i])));
const right = E.getOrElse((failure: { message: string }): never => expect.unreachable(failure.message));
const solved = (S, matrix, b) => E.flatMap(factor(S, matrix), (factors) => solve(S, factors, b));

const unit = fc.integer({ min: -1e6, max: 1e6 }).map((i) => i / 1e6);
const entries = (length) =>
  fc.array(fc.record({ re: unit, im: unit }), { minLength: length, maxLength: length });
const systemsOf = (n) =>
  fc.record({
    matrix: fc.record({ lower: entries(n - 1), diagonal: entries(n), upper: entries(n - 1) }),
    b: entries(n),
  });
const sizes = fc.integer({ min: 1, max: 14 });
const anySystem = sizes.chain(systemsOf);
const dominate = ({ matrix, b }) => ({
  matrix: { ...matrix, diagonal: matrix.diagonal.map((z) => C.add(z, 5)) },
  b,
});
const dominant = anySystem.map(dominate);

const constantBands = (off, diagonal) => ({
  lower: diagonal.slice(1).map(() => off),
  diagonal,
  upper: diagonal.slice(1).map(() => off),
});

/** mass + β·(stiffness + potential): far from dominant, but with β off the real axis. */
const padeLike = fc.tuple(anySystem, unit, unit).map(([{ matrix, b }, power, angle]) => {
  const beta = C.scale(C.cis(Math.PI / 2 + 1.4 * angle), 10 ** (2 + 2 * power));
  const diagonal = matrix.diagonal.map(({ re }) => C.add(10 / 12, C.mul(beta, 0.5 * re - 2)));
  return { matrix: constantBands(C.add(1 / 12, beta), diagonal), b };
});

/** The second difference, shifted to within 1e-4 to 1e-14 of one of its eigenvalues. */
const nearlySingular = fc
  .tuple(anySystem, fc.nat(), fc.integer({ min: 4, max: 14 }))
  .map(([{ b }, mode, digits]) => {
    const shift = -2 * Math.cos((Math.PI * (1 + (mode % b.length))) / (b.length + 1)) + 10 ** -digits;
    return {
      matrix: constantBands(
        C.one,
        b.map(() => C.of(shift)),
      ),
      b,
    };
  });

const dense = ({ lower, diagonal, upper }) =>
  diagonal.map((_, i) =>
    diagonal.map((_, j) => ({ [i - 1]: lower[j], [i]: diagonal[i], [i + 1]: upper[i] })[j] ?? C.zero),
  );

/** Gauss-Jordan elimination with row pivoting. */
function pivotingSolve(matrix, b) {
  const rows = dense(matrix).map((row, i) => [...row, b[i]]);
  b.forEach((_, k) => {
    const best = rows.reduce((at, row, i) => (i > k && size(row[k]) > size(rows[at][k]) ? i : at), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    rows.forEach((row, i) => {
      if (i !== k) rows[i] = row.map((z, j) => C.sub(z, C.mul(C.div(row[k], rows[k][k]), rows[k][j])));
    });
  });
  return rows.map((row, i) => C.div(row.at(-1), row[i]));
}

const normOf = (matrix) =>
  Math.max(...dense(matrix).map((row) => row.reduce((total, z) => total + size(z), 0)));
const denseBackwardError = (matrix, x, b) =>
  distance(
    dense(matrix).map((row) => dot(C, row, x)),
    b,
  ) / (normOf(matrix) * largest(x) + largest(b) || 1);

/** The forward error is at most the condition number times the backward error. */
function expectLikePivoting(matrix, b, x, backwardLimit) {
  const inverse = b.map((_, j) =>
    pivotingSolve(
      matrix,
      b.map((_, i) => C.of(Number(i === j))),
    ),
  );
  const condition = normOf(matrix) * inverse.reduce((total, column) => total + largest(column), 0);
  expect(denseBackwardError(matrix, x, b)).toBeLessThanOrEqual(backwardLimit);
  if (condition < 1e15)
    expect(distance(x, pivotingSolve(matrix, b))).toBeLessThanOrEqual(
      4 * condition * backwardLimit * largest(x),
    );
}

describe('against a pivoting dense solve', () => {
  it.each([
    ['dominant', dominant, 1e-15],
    ['Padé-like', padeLike, 1e-13],
  ])('%s systems are solved with a small backward error', (_, systems, limit) =>
    fc.assert(
      fc.property(systems, ({ matrix, b }) =>
        expectLikePivoting(matrix, b, right(solved(C, matrix, b)), limit),
      ),
    ),
  );

  it.each([
    ['nearly singular', nearlySingular],
    ['arbitrary', anySystem],
  ])('%s systems are solved well or refused, and most are solved', (_, systems) => {
    const outcomes = [];
    fc.assert(
      fc.property(systems, ({ matrix, b }) => {
        const outcome = solved(C, matrix, b);
        outcomes.push(outcome);
        if (E.isRight(outcome)) expectLikePivoting(matrix, b, outcome.right, 1e-12);
        else expect(['small-pivot', 'bad-residual']).toContain(outcome.left.kind);
      }),
    );
    expect(outcomes.filter(E.isRight).length).toBeGreaterThan(outcomes.length / 2);
  });

  it('the transposed solve reuses the factors', () =>
    fc.assert(
      fc.property(dominant, ({ matrix, b }) =>
        expectLikePivoting(
          transpose(matrix),
          b,
          right(solveTransposed(C, right(factor(C, matrix)), b)),
          1e-15,
        ),
      ),
    ));
});

describe('failures', () => {
  const withCorner = (delta) => solved(real, { lower: [1], diagonal: [delta, 1], upper: [1] }, [1, 2]);

  it.each([0, 1e-20])('a first pivot of %d is refused', (delta) => {
    expect(withCorner(delta)).toMatchObject({ left: { kind: 'small-pivot', row: 0 } });
  });

  it('whatever the first pivot, the answer is right or refused', () =>
    fc.assert(
      fc.property(unit, (power) => {
        const delta = 10 ** (-13 + 12 * power);
        const outcome = withCorner(delta);
        if (E.isRight(outcome)) expect(outcome.right[0]).toBeCloseTo(1 / (1 - delta), 10);
        else expect(delta).toBeLessThan(1e-3);
      }),
    ));

  it('a pivot that passes but spoils the residual is caught', () => {
    expect(withCorner(3e-8)).toMatchObject({ left: { kind: 'bad-residual' } });
  });

  it('a singular matrix is refused', () => {
    expect(factor(real, { lower: [1], diagonal: [1, 1], upper: [1] })).toMatchObject({
      left: { kind: 'small-pivot', row: 1 },
    });
  });

  it('NaN or infinity anywhere is refused', () => {
    expect(factor(real, { lower: [0], diagonal: [2, NaN], upper: [0] })).toMatchObject({
      left: { kind: 'not-finite', row: 1 },
    });
    const places = fc.constantFrom('lower', 'diagonal', 'upper', 'b');
    fc.assert(
      fc.property(
        systemsOf(5).map(dominate),
        places,
        fc.nat(3),
        fc.constantFrom(NaN, Infinity),
        ({ matrix, b }, place, i, bad) => {
          const parts = { ...matrix, b };
          const spoilt = { ...parts, [place]: parts[place].with(i, C.make(0, bad)) };
          expect(solved(C, spoilt, spoilt.b)).toMatchObject({ left: { kind: 'not-finite' } });
        },
      ),
    );
  });

  it('bands of the wrong length are refused', () => {
    expect(factor(real, { lower: [1, 1], diagonal: [3, 3], upper: [1] })).toMatchObject({
      left: { kind: 'bad-shape' },
    });
    expect(solved(real, { lower: [1], diagonal: [3, 3], upper: [1] }, [1])).toMatchObject({
      left: { kind: 'bad-shape' },
    });
  });

  it('the backward error sees a wrong answer', () => {
    expect(backwardError(real, { lower: [1], diagonal: [1e-20, 1], upper: [1] }, [0, 1], [1, 2])).toBe(0.25);
  });
});

describe('the derivative rule', () => {
  const varied = sizes.chain((n) => fc.tuple(systemsOf(n).map(dominate), systemsOf(n), entries(n)));
  const flat = ({ matrix, b }) => [...matrix.lower, ...matrix.diagonal, ...matrix.upper, ...b];

  it('equals duals pushed through the elimination', () =>
    fc.assert(
      fc.property(varied, ([{ matrix, b }, change]) => {
        const D = dual(C);
        const pair = (values, rates) => values.map((value, i) => D.make(value, rates[i]));
        const paired = Object.fromEntries(
          Object.keys(matrix).map((band) => [band, pair(matrix[band], change.matrix[band])]),
        );
        const pushed = right(solved(D, paired, pair(b, change.b)));
        const byRule = right(solveTangent(C, right(factor(C, matrix)), pushed.map(D.value), change));
        expect(distance(byRule, pushed.map(D.tangent))).toBeLessThan(1e-14);
      }),
    ));

  it('has reverse mode as its transpose', () =>
    fc.assert(
      fc.property(varied, ([{ matrix, b }, change, weights]) => {
        const factors = right(factor(C, matrix));
        const x = right(solve(C, factors, b));
        const forward = dot(C, weights, right(solveTangent(C, factors, x, change)));
        const reverse = dot(C, flat(right(solveCotangent(C, factors, x, weights))), flat(change));
        expect(size(C.sub(forward, reverse))).toBeLessThan(1e-13);
        expect(distance(multiply(C, matrix, x), b)).toBeLessThan(1e-14);
      }),
    ));

  it('keeps the slopes of entries that are zero', () => {
    const identity = right(factor(real, { lower: [0], diagonal: [1, 1], upper: [0] }));
    expect(right(solveCotangent(real, identity, [1, 3], [1, 1])).matrix).toEqual({
      lower: [-1],
      diagonal: [-1, -3],
      upper: [-3],
    });
  });
});
