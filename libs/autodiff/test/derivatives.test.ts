import { complex, defineFunction, real, sum } from 'ductwave/algebra';
import * as autodiff from 'ductwave/autodiff';
import { derivativeLaws, points, reals, smoothFunctions } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { expectClose, expectNear } from '../../algebra/test/close.js';
import { complexModes, realModes } from './modes.js';
import {
  derivative,
  gradient,
  hessian,
  jacobian,
  jvp,
  over,
  vjp,
  expectAllClose,
} from './derivatives-setup.js';

describe('random functions', () => {
  test('obey the laws of derivatives', () => {
    for (const functions of fc.sample(
      fc.array(smoothFunctions(3), { minLength: 1, maxLength: 4 }),
      runs(10),
    )) {
      // Some random functions are all but constant, and the checker cannot tell for those alone.
      const laws = derivativeLaws((S, x) => functions.map((f) => S.add(f(S, x), x[0])), points(3));
      for (const law of Object.values(laws)) fc.assert(law, { numRuns: 5 });
    }
  });

  test('obey the chain rule to second order', () => {
    fc.assert(
      fc.property(smoothFunctions(1), smoothFunctions(1), reals(), (f, g, x) => {
        const [[, f1, f2], [, g1, g2]] = [
          [f, g(real, [x])],
          [g, x],
        ].map(([h, at]) => [0, 1, 2].map((order) => derivative((S, y) => h(S, [y]), at, order)));
        const composed = (S, y) => f(S, [g(S, [y])]);
        expectAllClose(
          [derivative(composed, x), derivative(composed, x, 2)],
          [f1 * g1, f2 * g1 * g1 + f1 * g2],
        );
      }),
    );
  });

  test('are the same compiled as interpreted', () => {
    fc.assert(
      fc.property(smoothFunctions(3), smoothFunctions(3), points(3), (f, g, x) => {
        const both = (S, y) => [f(S, y), g(S, y)];
        expectAllClose(autodiff.compileValue(f, 3).right(x), f(real, x));
        expectAllClose(Object.values(autodiff.compileGradient(f, 3).right(x)), [f(real, x), gradient(f, x)]);
        expectAllClose(Object.values(autodiff.compileHessian(f, 3).right(x)), [
          f(real, x),
          gradient(f, x),
          hessian(f, x),
        ]);
        expectAllClose(Object.values(autodiff.compileJacobian(both, 3).right(x)), [
          both(real, x),
          jacobian(both, x),
        ]);
      }),
      runs(40),
    );
  });
});

describe('high orders', () => {
  test('exp(eˣ − 1) generates the Bell numbers', () => {
    const bell = (order) => derivative((S, x) => S.exp(S.expm1(x)), 0, order);
    expect([0, 1, 2, 5, 20].map(bell)).toEqual([1, 1, 2, 52, 51724158235372]);
  });

  test('sec generates the Euler numbers', () => {
    expectClose(
      derivative((S, x) => S.div(1, S.cos(x)), 0, 20),
      370371188237525,
      1e-12,
    );
  });

  test('the hundredth derivative of a logarithm', () => {
    const factorial99 = Array.from({ length: 99 }, (_, k) => k + 1).reduce((a, b) => a * b);
    expectClose(
      derivative((S, x) => S.log(x), 2, 100),
      -factorial99 / 2 ** 100,
      1e-10,
    );
  });
});

describe('size', () => {
  test('more inputs than one forward pass holds', () => {
    const x = Array.from({ length: 70 }, (_, i) => i);
    const f = (S, y) => [sum(S, y.map(S.abs2)), y[69]];
    const expected = [x.map((entry) => 2 * entry), x.map((i) => (i === 69 ? 1 : 0))];
    for (const mode of ['forward', 'reverse']) expect(jacobian(f, x, { mode })).toEqual(expected);
  });

  test('constant, repeated and unused values, and none at all', () => {
    for (const mode of ['forward', 'reverse']) {
      expect(jacobian((_, [x]) => [x, 7, x], [1, 2], { mode })).toEqual([
        [1, 0],
        [0, 0],
        [1, 0],
      ]);
      expect(gradient((S) => S.one, [], { mode })).toEqual([]);
    }
  });
});

describe('a function given by its rule', () => {
  const C = complex(real);
  const logistic = defineFunction({
    name: 'logistic',
    value: (x) => 1 / (1 + Math.exp(-x)),
    complexValue: (z) => C.div(1, C.add(1, C.exp(C.neg(z)))),
    slopes: (S, _, y) => [S.mul(y, S.sub(1, y))],
  });
  const spelledOut = (S, x) => S.div(1, S.add(1, S.exp(S.neg(x))));
  const logSumExp = defineFunction({
    name: 'logSumExp',
    value: (...x) => Math.log(sum(real, x.map(Math.exp))),
    slopes: (S, x, y) => x.map((entry) => S.exp(S.sub(entry, y))),
  });

  test.each(realModes)('has every derivative by %s', (_, nth) => {
    for (const order of [0, 1, 2, 3]) {
      expectAllClose(nth(logistic, 0.3, order), derivative(spelledOut, 0.3, order));
      expectAllClose(
        nth((S, x) => logSumExp(S, x, 1, S.abs2(x)), 0.3, order),
        derivative((S, x) => S.log(sum(S, [x, 1, S.abs2(x)].map(S.exp))), 0.3, order),
      );
    }
  });

  test.each(complexModes)('has every derivative by %s', (_, nth) => {
    const z = C.make(-0.3, 0.8);
    for (const order of [0, 1, 2])
      expectNear(nth(logistic, z, order), over(C).derivative(spelledOut, z, order));
  });

  test('can be differentiated as it stands', () => expect(derivative(logistic, 0)).toBe(0.25));

  test('a rule that lacks something says what', () => {
    expect(() => logSumExp(C, C.one)).toThrow(/add complexValue/);
    const short = defineFunction({ name: 'short', value: Math.hypot, slopes: () => [1] });
    expect(() => gradient((S, x) => short(S, ...x), [1, 2])).toThrow(/a slope for each argument/);
  });
});

test('a Hessian nests inside another derivative', () => {
  const curvature = (S, a) => over(S).hessian((T, [x]) => T.sin(T.mul(T.lift(a), x)), [1])[0][0];
  expectClose(derivative(curvature, 2), -4 * Math.sin(2) - 4 * Math.cos(2));
});

test('code that branches on a value is differentiated, but not compiled', () => {
  const f = (S, [x]) => (S.primal(x) > 0 ? S.abs2(x) : S.neg(x));
  expect([gradient(f, [3]), gradient(f, [-3])]).toEqual([[6], [-1]]);
  expect(autodiff.compileGradient(f, 1).left.kind).toBe('branched-on-value');
});

test.each([
  [/direction must have 2 entries, not 1/, () => jvp((_, x) => x, [1, 2], [1])],
  [/weights must have 2 entries, not 1/, () => vjp((_, x) => x, [1, 2], [1])],
  [/must return an array/, () => jacobian((_, [x]) => x, [1])],
  [/one value but got an array/, () => gradient((_, x) => x, [1])],
  [/got undefined/, () => gradient((S, [x, y]) => S.mul(x, y), [1])],
  [/got string/, () => gradient((_, [x]) => x, ['1'])],
  [/point must be an array/, () => gradient((_, [x]) => x, 1)],
  [/'forward' or 'reverse'/, () => gradient((_, [x]) => x, [1], { mode: 'backward' })],
  [/from 0 to 100/, () => derivative((_, x) => x, 1, 1.5)],
])('misuse is refused: %s', (message, misuse) => expect(misuse).toThrow(message));
