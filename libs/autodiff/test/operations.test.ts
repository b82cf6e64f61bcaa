import {
  cholesky,
  complex,
  data,
  defineOperation,
  dot,
  logDeterminant,
  matrixProduct,
  real,
  solveLinear,
  solveLower,
  solveUpper,
} from 'ductwave/algebra';
import {
  checkJacobian,
  compileGradient,
  compileValue,
  fixedPoint,
  fold,
  gradient,
  root,
} from 'ductwave/autodiff';
import { points, reals } from 'ductwave/testing';
import { solveTridiagonal } from 'ductwave/tridiagonal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { expectSame, expectSameDerivatives, right } from './all-ways.js';
import { realModes } from './modes.js';

const rowsOf = (flat, width) =>
  Array.from({ length: flat.length / width }, (_, i) => flat.slice(i * width, (i + 1) * width));
const minor = (a, row, column) => a.toSpliced(row, 1).map((entries) => entries.toSpliced(column, 1));
const determinant = (S, a) =>
  a.length === 0
    ? S.one
    : dot(
        S,
        a[0],
        a[0].map((_, j) => S.mul((-1) ** j, determinant(S, minor(a, 0, j)))),
      );
const cramer = (S, a, b) =>
  b.map((_, j) =>
    S.div(
      determinant(
        S,
        a.map((row, i) => row.with(j, b[i])),
      ),
      determinant(S, a),
    ),
  );
/** Far from singular, with a first pivot of 0 unless the rows are exchanged. */
const GENERAL = [0, 2, 0.3, 1.5, -0.4, 0.2, 0.1, 0.7, -2];

describe('a matrix operation has the derivatives of its formula written out', () => {
  test('the product', () => {
    expectSameDerivatives(
      (S, x) => matrixProduct(S, rowsOf(x.slice(0, 6), 3), rowsOf(x.slice(3), 2)).flat(),
      (S, x) =>
        rowsOf(x.slice(0, 6), 3).flatMap((row) =>
          [0, 1].map((j) => dot(S, row, [x[3 + j], x[5 + j], x[7 + j]])),
        ),
      GENERAL,
    );
  });

  test("the solve, by Cramer's rule", () => {
    const with_ = (solve) => (S, x) => solve(S, rowsOf(x.slice(0, 9), 3), x.slice(9));
    expectSameDerivatives(with_(solveLinear), with_(cramer), [...GENERAL, 1, -2, 0.5]);
  });

  test('the triangular solves, which read one triangle', () => {
    for (const [solve, isKept] of [
      [solveLower, (i, j) => j <= i],
      [solveUpper, (i, j) => j >= i],
    ])
      expectSameDerivatives(
        (S, x) => solve(S, rowsOf(x.slice(0, 4), 2), rowsOf(x.slice(4), 1)).flat(),
        (S, x) =>
          cramer(
            S,
            rowsOf(x.slice(0, 4), 2).map((row, i) => row.map((entry, j) => (isKept(i, j) ? entry : 0))),
            x.slice(4),
          ),
        [2, 0.3, -0.7, 1.5, 1, -2],
      );
  });

  test('the log-determinant, whatever its sign', () => {
    for (const sign of [1, -1])
      expectSameDerivatives(
        (S, x) => [logDeterminant(S, rowsOf(x, 3))],
        (S, x) => [S.log(S.abs(determinant(S, rowsOf(x, 3))))],
        GENERAL.map((entry) => sign * entry),
      );
  });

  test('the Cholesky factor, which reads the lower triangle', () => {
    const written = (S, [a, , b, c]) => [
      S.sqrt(a),
      S.zero,
      S.div(b, S.sqrt(a)),
      S.sqrt(S.sub(c, S.div(S.mul(b, b), a))),
    ];
    expectSameDerivatives((S, x) => cholesky(S, rowsOf(x, 2)).flat(), written, [4, 99, 1, 3]);
  });

  test('the tridiagonal solve, alone and as the step of a loop', () => {
    const system = (x) => ({ lower: x.slice(0, 2), diagonal: x.slice(2, 5), upper: x.slice(5, 7) });
    const dense = ([l0, l1, d0, d1, d2, u0, u1]) => [
      [d0, u0, 0],
      [l0, d1, u1],
      [0, l1, d2],
    ];
    const point = [0.3, -0.5, 2, 3, -2.5, 0.7, 0.2, 1, 2, 3];
    expectSameDerivatives(
      (S, x) => solveTridiagonal(S, system(x), x.slice(7)),
      (S, x) => cramer(S, dense(x), x.slice(7)),
      point,
    );
    expectSameDerivatives(
      (S, x) =>
        fold(S, { steps: 2, start: x.slice(7), parameters: x }, (T, u, _, held) =>
          solveTridiagonal(T, system(held), u),
        ),
      (S, x) => cramer(S, dense(x), cramer(S, dense(x), x.slice(7))),
      point,
    );
  });
});

test('larger random matrices are factored and solved, and pass the checker', () => {
  fc.assert(
    fc.property(points(30), (x) => {
      const spread = (y) =>
        rowsOf(y.slice(0, 25), 5).map((row, i) => row.map((entry, j) => (i === j ? 12 : entry)));
      const [a, b] = [spread(x), x.slice(25)];
      const lower = cholesky(real, a);
      expectSame(matrixProduct(real, a.toReversed(), solveLinear(real, a.toReversed(), b)), b);
      expectSame(
        lower.map((row, i) => lower.slice(0, i + 1).map((other) => dot(real, row, other))),
        a.map((row, i) => row.slice(0, i + 1)),
      );
      const f = (S, y) => [
        ...solveLower(S, cholesky(S, spread(y)), y.slice(25)),
        logDeterminant(S, spread(y)),
      ];
      expect(checkJacobian(f, x).verdict).not.toBe('wrong');
    }),
    runs(3),
  );
});

test('complex matrices are solved too', () => {
  const C = complex(real);
  const [a, b] = [
    rowsOf(
      GENERAL.map((re, i) => C.make(re, Math.sin(i))),
      3,
    ),
    [C.one, C.make(0, 2), C.zero],
  ];
  const parts = (zs) => zs.map(({ re, im }) => [re, im]);
  expectSame(parts(solveLinear(C, a, b)), parts(cramer(C, a, b)));
});

test.each([
  [
    'a matrix that is not positive definite',
    () =>
      cholesky(real, [
        [1, 0],
        [2, 1],
      ])[0][0],
  ],
  [
    'a singular system',
    () =>
      solveLinear(
        real,
        [
          [1, 2],
          [2, 4],
        ],
        [1, 2],
      )[0],
  ],
  [
    'a tridiagonal system that needs pivoting',
    () => solveTridiagonal(real, { lower: [1], diagonal: [1e-20, 1], upper: [1] }, [1, 2])[0],
  ],
  ['an equation with no root', () => root(real, { start: [1] }, (T, [y]) => [T.add(T.abs2(y), 1e-3)])[0]],
  ['an equation whose root is at infinity', () => root(real, { start: [1] }, (T, [y]) => [T.exp(y)])[0]],
  ['a map with no fixed point', () => fixedPoint(real, { start: [1] }, (T, [y]) => [T.add(y, 1)])[0]],
])('%s gives NaN', (_, result) => expect(result()).toBeNaN());

describe('a root', () => {
  const kepler = (T, [anomaly], [mean]) => [T.sub(T.sub(anomaly, T.mul(0.3, T.sin(anomaly))), mean)];

  test.each(realModes)('that is found without iterating has its slopes, by %s', (_, nth) => {
    const anomaly = (S, mean) => root(S, { start: [mean], parameters: [mean] }, kepler)[0];
    expectSame(
      [1, 2, 3].map((order) => nth(anomaly, 0, order)),
      [1 / 0.7, 0, -0.3 / 0.7 ** 4],
    );
  });

  test('found by bisection has them too', () => {
    fc.assert(
      fc.property(reals(-3, 3), (at) => {
        const anomaly = (S, [mean]) => {
          let [low, high] = [-4, 4];
          for (let i = 0; i < 50; i++) {
            const middle = (low + high) / 2;
            [low, high] = kepler(real, [middle], [S.primal(mean)])[0] < 0 ? [middle, high] : [low, middle];
          }
          return root(S, { start: [low], parameters: [mean] }, kepler)[0];
        };
        expectSame(gradient(anomaly, [at]), [1 / (1 - 0.3 * Math.cos(anomaly(real, [at])))]);
      }),
    );
  });

  test('of a system has the derivatives of its closed form', () => {
    expectSameDerivatives(
      (S, x) =>
        root(S, { start: [1, 0.5], parameters: x }, (T, [r, angle], [a, b]) => [
          T.sub(T.mul(r, T.cos(angle)), a),
          T.sub(T.mul(r, T.sin(angle)), b),
        ]),
      (S, [a, b]) => [S.hypot(a, b), S.atan2(b, a)],
      [1.2, 0.9],
      { overComplex: false },
    );
  });

  test('is found to full precision at any scale', () => {
    for (const size of [1e-30, 1, 1e30])
      expectSame(
        root(real, { start: [3 * size] }, (T, [y]) => [T.sub(T.abs2(T.div(y, size)), 2)])[0] / size,
        Math.SQRT2,
        1e-15,
      );
  });

  test('sees the data that a compiled function was given', () => {
    const squares = data('squares', [4]);
    const f = (S, x) =>
      root(S, { start: [1], parameters: x }, (T, [y], [p]) => [
        T.sub(T.abs2(y), T.mul(p, squares.at(T, 0))),
      ])[0];
    expect(right(compileGradient(f, 1)).withData({ squares: [9] })([1])).toEqual({
      value: 3,
      gradient: [1.5],
    });
  });
});

test('a fixed point is the one that attracts the start, with the derivatives of its closed form', () => {
  // From 0.1 Newton's method alone would find the one at 0.
  expectSameDerivatives(
    (S, x) =>
      fixedPoint(S, { start: [0.1], parameters: x }, (T, [y], [rate]) => [
        T.mul(rate, T.mul(y, T.sub(1, y))),
      ]),
    (S, [rate]) => [S.sub(1, S.div(1, rate))],
    [2.5],
    { overComplex: false },
  );
});

describe('an operation of your own', () => {
  const rule = {
    name: 'polar',
    outputs: 2,
    value: ([r, angle]) => [r * Math.cos(angle), r * Math.sin(angle)],
    tangent: (S, [r], [x, y], [dr, turn]) => [
      S.sub(S.mul(S.div(x, r), dr), S.mul(y, turn)),
      S.add(S.mul(S.div(y, r), dr), S.mul(x, turn)),
    ],
  };
  const cotangent = (S, [r], [x, y], [u, v]) => [
    S.div(dot(S, [x, y], [u, v]), r),
    S.sub(S.mul(x, v), S.mul(y, u)),
  ];
  const written = (S, [r, angle]) => [S.mul(r, S.cos(angle)), S.mul(r, S.sin(angle))];

  test.each([rule, { ...rule, cotangent }])(
    'works in every mode, with its cotangent given or derived',
    (given) => {
      expectSameDerivatives(defineOperation(given), written, [2, 0.4], { overComplex: false });
    },
  );

  test('is caught by the checker if its cotangent is wrong', () => {
    const spoilt = defineOperation({ ...rule, cotangent: (...args) => cotangent(...args).toReversed() });
    expect(checkJacobian(spoilt, [2, 0.4])).toMatchObject({ verdict: 'wrong', worst: { source: 'vjp' } });
  });

  test.each([
    [/value of polar must give an array of 3/, () => defineOperation({ ...rule, outputs: 3 })(real, [1, 2])],
    [/real arguments only/, () => defineOperation(rule)(complex(real), [1, 2])],
    [/as many as each has entries/, () => cholesky(real, [[1, 2]])],
    [
      /needs 2 rows or entries/,
      () =>
        solveLinear(
          real,
          [
            [1, 0],
            [0, 1],
          ],
          [1],
        ),
    ],
    [/one value for each unknown/, () => root(real, { start: [1] }, () => [1, 2])],
  ])('misuse is refused: %s', (message, misuse) => expect(misuse).toThrow(message));
});

test('a zero in a matrix product does not hide a NaN', () => {
  expect([matrixProduct(real, [[0, 1]], [NaN, 2]), matrixProduct(real, [[0, 1]], [3, 2])]).toEqual([
    [NaN],
    [2],
  ]);
});

test('a compiled rule may keep its arguments', () => {
  const seen = [];
  const noted = defineOperation({
    name: 'noted',
    outputs: 1,
    value: (args) => [seen.push(args)],
    tangent: () => [0],
  });
  const compiled = right(compileValue((S, x) => noted(S, x)[0], 1));
  expect([compiled([5]), compiled([7]), seen]).toEqual([1, 2, [[5], [7]]]);
});
