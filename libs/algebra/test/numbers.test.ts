import { complex, dot, dual, hyperDual, interpolate, multiDual, product, real, sum } from 'ductwave/algebra';
import { complexes, duals, points, reals, ringLaws } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from './close.js';

const [C, D, H, M] = [complex(real), dual(real), hyperDual(real), multiDual(real, 3)];
const DC = dual(C);
const numbersIn = (a) =>
  typeof a === 'number' ? [a] : typeof a === 'object' ? Object.values(a).flatMap(numbersIn) : [];

describe.each([
  ['reals', real, reals()],
  ['complex numbers', C, complexes(reals())],
  ['duals', D, duals(D, reals())],
  ['duals of complex numbers', DC, duals(DC, complexes(reals()))],
  ['complex numbers of duals', complex(D), complexes(duals(D, reals()))],
  ['hyper-duals', H, points(4).map((parts) => H.make(...parts))],
  ['duals of many tangents', M, points(4).map(([value, ...tangents]) => M.make(value, tangents))],
])('%s', (_, S, values) => {
  test.each(Object.entries(ringLaws(S, values, numbersIn)))('%s', (_, law) => fc.assert(law));
});

describe('perturbations', () => {
  test('ε² is zero, and ε₁ε₂ is not', () => {
    expect(numbersIn(D.mul(D.make(0, 1), D.make(0, 1)))).toEqual([0, 0]);
    expect(H.mixed(H.mul(H.make(0, 1, 0), H.make(0, 0, 1)))).toBe(1);
  });

  test('a hyper-dual holds both first derivatives and the mixed one', () => {
    const h = H.mul(H.pow(H.make(2, 1, 0), 3), H.sin(H.make(1, 0, 1)));
    const expected = [8 * Math.sin(1), 12 * Math.sin(1), 8 * Math.cos(1), 12 * Math.cos(1)];
    [H.value, H.first, H.second, H.mixed].forEach((part, i) => expectClose(part(h), expected[i]));
  });

  test('a value of another differentiation is refused', () => {
    expect(() => D.add(D.one, dual(real).make(1, 1))).toThrow(/another differentiation/);
  });

  test('JavaScript arithmetic on a dual is refused', () => {
    expect(() => Math.sin(D.make(1, 1))).toThrow(/would drop the derivative/);
  });

  test('a missing operand and a wrong count of tangents are refused', () => {
    expect(() => D.sin(undefined)).toThrow(/got undefined/);
    expect(() => M.make(1, [1, 0])).toThrow(/3 tangents/);
  });
});

describe('folds', () => {
  test('sum, product and dot', () => {
    expect([sum(real, [1, 2, 4]), product(real, [2, 3, 4]), dot(real, [1, 2], [3, 4])]).toEqual([7, 24, 11]);
    expect([sum(real, []), product(real, [])]).toEqual([0, 1]);
    expect(() => dot(real, [1], [1, 2])).toThrow(/equal lengths/);
  });
});

describe('interpolate', () => {
  test('it is exact on knots, linear between them, and goes on beyond the ends', () => {
    const at = (x) => interpolate(real, [0, 1, 3], [0.1, 0.7, 0.3], x);
    expect([0, 1, 3].map(at)).toEqual([0.1, 0.7, 0.3]);
    [
      [-1, -0.5],
      [0.5, 0.4],
      [2, 0.5],
      [4, 0.1],
    ].forEach(([x, y]) => expectClose(at(x), y));
  });

  test('one knot gives a constant', () => expect(interpolate(real, [2], [5], 9)).toBe(5));

  test('unusable tables are refused', () => {
    expect(() => interpolate(real, [0, 1], [1], 0)).toThrow(/a value for each knot/);
    expect(() => interpolate(real, [1, 1], [1, 2], 1)).toThrow(/must ascend/);
  });
});
