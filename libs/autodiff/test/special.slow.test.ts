import {
  besselI0,
  besselI0e,
  besselI1,
  besselI1e,
  complex,
  erf,
  erfc,
  exp2,
  lgamma,
  log10,
  log2,
  logSumExp,
  real,
  sigmoid,
  softplus,
} from 'ductwave/algebra';
import { checkGradient, derivative, gradient, hessian } from 'ductwave/autodiff';
import { reals } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { expectClose, expectNear } from '../../algebra/test/close.js';
import { expectSame } from './all-ways.js';
import { realModes } from './modes.js';

const EULER = 0.5772156649015329;
const ALL = {
  besselI0,
  besselI0e,
  besselI1,
  besselI1e,
  erf,
  erfc,
  exp2,
  lgamma,
  log10,
  log2,
  sigmoid,
  softplus,
};

describe('values', () => {
  // From CPython's math module.
  test.each([
    [1e-300, 690.7755278982137],
    [1e-9, 20.723265836369194],
    [0.3, 1.0957979948180752],
    [1.4616, -0.12148629003589739],
    [2.5, 0.2846828704729196],
    [7.3, 7.147892523022248],
    [11.99, 17.477885575426185],
    [12.01, 17.526738806509968],
    [171.7, 710.1716129403749],
    [1e10, 220258509288.81058],
    [-0.5, 1.265512123484645],
    [-3.7, -1.3797399049658248],
    [-100.25, -363.4009232278216],
    [1, 0],
    [2, 0],
    [0, Infinity],
    [-3, Infinity],
    [Infinity, Infinity],
  ])('lgamma(%d)', (x, value) => expectClose(lgamma(real, x), value));

  test('lgamma keeps its precision beside its zeros', () => {
    expectClose(lgamma(real, 1 + 2 ** -50), -EULER * 2 ** -50);
    expectClose(lgamma(real, 2 - 2 ** -50), (EULER - 1) * 2 ** -50);
  });

  test.each([
    [1e-200, 1.1283791670955125e-200, 1],
    [0.1, 0.1124629160182849, 0.8875370839817152],
    [0.99, 0.8385080695553698, 0.1614919304446302],
    [1, 0.8427007929497149, 0.15729920705028513],
    [2.3, 0.9988568234026434, 0.0011431765973566523],
    [5, 0.9999999999984626, 1.5374597944280351e-12],
    [26, 1, 5.663192408856143e-296],
    [-1.5, -0.9661051464753108, 1.9661051464753108],
    [Infinity, 1, 0],
    [-Infinity, -1, 2],
  ])('erf and erfc(%d)', (x, value, rest) => {
    expectClose(erf(real, x), value, 3e-15);
    expectClose(erfc(real, x), rest, 3e-15);
  });

  test('the Bessel functions equal their integrals', () => {
    // The trapezium rule is exact to rounding on a smooth periodic function.
    const integral = (n, x) =>
      Array.from({ length: 400 }, (_, i) => (Math.PI * (i + 0.5)) / 400).reduce(
        (total, t) => total + (Math.exp(-2 * x * Math.sin(t / 2) ** 2) * Math.cos(n * t)) / 400,
        0,
      );
    fc.assert(
      fc.property(reals(-1, 2.8), (exponent) => {
        const x = 10 ** exponent;
        expectClose(besselI0e(real, -x), integral(0, x), 1e-13);
        expectClose(besselI1e(real, -x), -integral(1, x), 1e-13);
        expectClose(besselI0(real, x), Math.exp(x) * integral(0, x), 1e-13);
        expectClose(besselI1(real, x), Math.exp(x) * integral(1, x), 1e-13);
      }),
    );
    expect(
      [besselI0(real, 712), besselI0e(real, 1e300)].every((value) => value > 0 && value < Infinity),
    ).toBe(true);
  });

  test.each(Object.entries(ALL))('%s of NaN is NaN', (_, f) => expect(f(real, NaN)).toBeNaN());

  test('complex arguments continue the real functions', () => {
    const C = complex(real);
    for (const z of [C.make(0.7, -1.1), C.make(-2, 0.4)]) {
      expectNear(exp2(C, log2(C, z)), z);
      expectNear(C.pow(10, log10(C, z)), z);
      expectNear(C.exp(softplus(C, z)), C.add(1, C.exp(z)));
      expectNear(C.add(sigmoid(C, z), sigmoid(C, C.neg(z))), C.one);
    }
  });
});

describe('derivatives', () => {
  test.each(Object.entries(ALL))('of %s agree with differences, to the third', (_, f) => {
    fc.assert(
      fc.property(fc.oneof(reals(-4, 4), reals(4, 40)), fc.nat(2), (at, order) => {
        const claim = {
          value: ([x]) => derivative(f, x, order),
          gradient: ([x]) => [derivative(f, x, order + 1)],
        };
        expect(checkGradient(claim, [at]).verdict).not.toBe('wrong');
      }),
      runs(20),
    );
  });

  describe.each(realModes)('by %s', (_, nth) => {
    test('have no seam at 0, and no underflow far from it', () => {
      expect([nth(softplus, 0), nth(softplus, 0, 2), nth(softplus, 800), nth(sigmoid, 0, 2)]).toEqual([
        0.5, 0.25, 1, 0,
      ]);
      for (const x of [-400, 400]) expectClose(nth(sigmoid, x), 1.9151695967140057e-174);
    });

    test('have their known values', () => {
      expectSame(
        [1, 2, 3].map((order) => nth(lgamma, 1, order)),
        [-EULER, Math.PI ** 2 / 6, -2.4041138063191885],
        1e-14,
      );
      expectSame(
        [1, 2].map((order) => nth(lgamma, -0.5, order)),
        [2 - EULER - 2 * Math.LN2, Math.PI ** 2 / 2 + 4],
        1e-14,
      );
      expect([nth(besselI0, 0), nth(besselI0, 0, 2), nth(besselI0e, 0), nth(besselI0e, 0, 2)]).toEqual([
        0, 0.5, -1, 1.5,
      ]);
    });
  });

  test('of logSumExp are the softmax, at ties, at any size and beside −∞', () => {
    // Partial sums are rounded at the terms' own size, which limits the slopes' precision.
    for (const level of [0, 1e5, -1e15]) {
      expectSame(
        gradient(logSumExp, [level, level, level, -Infinity]),
        [1 / 3, 1 / 3, 1 / 3, 0],
        Math.min(0.1, 1e-15 * (1 + Math.abs(level))),
      );
      expectSame(hessian(logSumExp, [level, level]), [
        [0.25, -0.25],
        [-0.25, 0.25],
      ]);
    }
    expectSame(gradient(logSumExp, [-Infinity, -Infinity, 1, 1]), [0, 0, 0.5, 0.5]);
    expect([logSumExp(real, []), logSumExp(real, [1000, 1000])]).toEqual([-Infinity, 1000 + Math.LN2]);
  });
});
