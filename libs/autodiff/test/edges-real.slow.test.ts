import { branch, interpolate } from 'ductwave/algebra';
import { gradient, over } from 'ductwave/autodiff';
import { points, reals } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { expectClose } from '../../algebra/test/close.js';
import { realModes } from './modes.js';

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const orders = fc.integer({ min: 0, max: 4 });
const holds = (...parts) => fc.assert(fc.property(...parts), runs(25));

/** Each function with a point where its slope is infinite. */
const STEEP = [
  ['sqrt', 0],
  ['cbrt', 0],
  ['asin', 1],
  ['asin', -1],
  ['acos', 1],
  ['acos', -1],
  ['acosh', 1],
];

describe.each(realModes)('%s', (_, nth) => {
  describe('a power at zero', () => {
    test.each([
      [0, 1, 0],
      [1, 2, 0],
      [2, 2, 2],
      [2, 3, 0],
      [2.5, 0, 0],
      [2.5, 1, 0],
    ])('x^%d has derivative number %d equal to %d', (power, order, expected) =>
      expectClose(
        nth((S, x) => S.pow(x, power), 0, order),
        expected,
      ),
    );

    test('0^y has slope 0', () => {
      expectClose(
        nth((S, y) => S.pow(0, y), 0.5),
        0,
      );
      holds(reals(0.01, 5), orders, (at, order) =>
        expectClose(
          nth((S, y) => S.pow(S.zero, y), at, order),
          0,
        ),
      );
    });

    test('whole powers are polynomials, whether the exponent is plain or lifted', () =>
      holds(fc.nat(5), orders, fc.boolean(), (power, order, lifted) =>
        expectClose(
          nth((S, x) => S.pow(x, lifted ? S.of(power) : power), 0, order),
          order === power ? factorial(power) : 0,
        ),
      ));

    test('real powers have zero derivatives below their own order', () =>
      holds(orders, reals(0.01, 3), (order, excess) =>
        expectClose(
          nth((S, x) => S.pow(x, order + excess), 0, order),
          0,
        ),
      ));

    test('x·√x has slope 0', () =>
      expectClose(
        nth((S, x) => S.mul(x, S.sqrt(x)), 0),
        0,
      ));

    test('a negative base takes a lifted whole exponent', () =>
      expectClose(
        nth((S, x) => S.pow(x, S.of(3)), -2),
        12,
      ));
  });

  test.each(STEEP)('a constant meets the infinite slope of %s at %d', (name, at) => {
    expectClose(
      nth((S, x) => S.add(x, S[name](S.of(at))), 3),
      1,
    );
    holds(reals(), (start) => {
      const f = (S, x) => S.add(S.abs2(x), S[name](S.add(at, S.mul(0, x))));
      expectClose(nth(f, start), 2 * start);
      expectClose(nth(f, start, 2), 2);
    });
  });

  describe('a branch not taken', () => {
    test('max(√(x²), 0.5) has slope 0 at 0', () =>
      expectClose(
        nth((S, x) => S.max(S.sqrt(S.mul(x, x)), 0.5), 0),
        0,
      ));

    test('nothing that goes wrong on the other side reaches the result', () => {
      const troubles = fc.constantFrom(
        (S, x) => S.sqrt(x),
        (S, x) => S.log(x),
        (S, x) => S.div(1, x),
        (S, x) => S.div(S.sin(x), x),
        (S, x) => S.mul(x, S.asin(S.add(x, 2))),
        (S, x) => S.exp(S.add(x, 1000)),
      );
      holds(troubles, orders, (trouble, order) => {
        expectClose(
          nth((S, x) => S.ifLess(x, 1, S.exp(x), trouble(S, x)), 0, order),
          1,
        );
        expectClose(
          nth(
            (S, x) =>
              branch(
                S,
                1,
                x,
                () => trouble(S, x),
                () => S.exp(x),
              ),
            0,
            order,
          ),
          1,
        );
        expectClose(
          nth((S, x) => S.min(S.exp(x), S.add(5, S.cbrt(x))), 0, order),
          1,
        );
      });
    });

    test('a tie goes to the first argument, and a cusp has slope 0', () => {
      for (const name of ['min', 'max']) {
        expectClose(
          nth((S, x) => S[name](S.mul(2, x), S.mul(3, x)), 0),
          2,
        );
        expectClose(
          nth((S, x) => S[name](0, x), 0),
          0,
        );
      }
      for (const cusp of [
        (S, x) => S.abs(x),
        (S, x) => S.hypot(x, x),
        (S, x) => S.atan2(x, x),
        (S, x) => S.sqrt(S.abs2(x)),
      ]) {
        expectClose(nth(cusp, 0), 0);
      }
    });
  });

  describe('only the slope overflows or cancels', () => {
    const slope = (name, at, order) => nth((S, x) => S[name](x), at, order);

    test('asinh and tanh far out', () => {
      expectClose(slope('asinh', 1e200), 1e-200);
      expectClose(slope('tanh', 20), 1.699341702116636e-17);
      [1, 0, 0].forEach((expected, order) => expectClose(slope('tanh', 800, order), expected));
    });

    test('huge arguments', () =>
      holds(reals(20, 300), (exponent) => {
        const x = 10 ** exponent;
        for (const name of ['asinh', 'acosh', 'log', 'log1p']) expectClose(slope(name, x), 1 / x);
        expectClose(slope('abs', -x), -1, 0);
        expectClose(slope('atan', Math.sqrt(x)), 1 / x);
        expectClose(slope('tanh', exponent), 4 * Math.exp(-2 * exponent));
        expectClose(slope('expm1', -exponent), Math.exp(-exponent));
        expectClose(
          nth((S, y) => S.div(x, y), x),
          -1 / x,
        );
        expectClose(
          nth((S, y) => S.hypot(y, x), x),
          Math.SQRT1_2,
        );
        expectClose(
          nth((S, y) => S.atan2(y, x), x),
          0.5 / x,
        );
        expectClose(
          nth((S, y) => S.atan2(y, 1 / x), 1 / x),
          0.5 * x,
        );
      }));

    test('arguments next to 1', () =>
      holds(fc.integer({ min: 20, max: 52 }), (bits) => {
        const gap = 2 ** -bits;
        expectClose(slope('asin', 1 - gap), (2 * gap - gap * gap) ** -0.5);
        expectClose(slope('acosh', 1 + gap), (2 * gap + gap * gap) ** -0.5);
        expectClose(slope('atanh', 1 - gap), 1 / (2 * gap - gap * gap));
      }));
  });

  describe('nested derivatives keep their own ε', () => {
    const inner = {
      forward: (S, f, at) => over(S).derivative(f, at),
      reverse: (S, f, at) => over(S).gradient((T, [y]) => f(T, y), [at], { mode: 'reverse' })[0],
    };

    test.each(Object.entries(inner))('with %s mode inside', (_, slopeOf) => {
      const outer = (operation) => (S, x) =>
        S.mul(
          x,
          slopeOf(S, (T, y) => T[operation](T.lift(x), y), 1),
        );
      expectClose(nth(outer('add'), 1), 1);
      expectClose(nth(outer('mul'), 4), 8);
      // ∂ₓ∂ᵧ xᵃyᵇ, taken at y = x, with x captured and not lifted.
      holds(reals(0.5, 2), fc.nat(4), fc.nat(4), (at, a, b) =>
        expectClose(
          nth((S, x) => slopeOf(S, (T, y) => T.mul(T.pow(x, a), T.pow(y, b)), x), at),
          b * (a + b - 1) * at ** (a + b - 2),
        ),
      );
    });

    test('an inner derivative that ignores the enclosing number type is refused', () => {
      expect(() => nth((S, x) => gradient((T, [y]) => T.mul(x, y), [1])[0], 4)).toThrow(/over\(S\)/);
    });
  });

  describe('a zero value keeps its tangent', () => {
    const sumOfSolution = (S, [a, b, c, d]) => {
      const ratio = S.div(c, a);
      const second = S.div(S.sub(3, ratio), S.sub(d, S.mul(ratio, b)));
      return S.add(second, S.div(S.sub(1, S.mul(b, second)), a));
    };

    test('in an elimination at the identity', () => {
      const identity = [1, 0, 0, 1];
      const slopes = identity.map((entry, i) => nth((S, x) => sumOfSolution(S, identity.with(i, x)), entry));
      expect(slopes).toEqual([-1, -3, -1, -3]);
    });

    test('in products of functions that vanish', () => {
      const vanishing = fc.constantFrom(
        'sin',
        'tan',
        'asin',
        'atan',
        'sinh',
        'tanh',
        'asinh',
        'atanh',
        'expm1',
        'log1p',
      );
      holds(fc.array(vanishing, { minLength: 1, maxLength: 3 }), (names) =>
        expectClose(
          nth((S, x) => names.reduce((all, name) => S.mul(all, S[name](x)), S.one), 0, names.length),
          factorial(names.length),
        ),
      );
    });
  });

  describe('interpolation on a knot', () => {
    const knots = [1, 2, 3, 4, 5];

    test.each([1, 3, 5])('y = x has slope 1 at %d', (at) => {
      expectClose(
        nth((S, x) => interpolate(S, knots, knots, x), at),
        1,
      );
      expectClose(
        nth((S, x) => interpolate(S, knots, knots, S.neg(x)), -at),
        -1,
      );
    });

    test('the piece above counts, whichever way the point or the knot moves', () =>
      holds(points(5), fc.nat(4), reals(), (values, k, rate) => {
        const piece = Math.min(k, 3);
        const slope = values[piece + 1] - values[piece];
        const moving = (S, t) => S.add(knots[k], S.mul(rate, t));
        expectClose(
          nth((S, t) => interpolate(S, knots, values, moving(S, t)), 0),
          rate * slope,
        );
        expectClose(
          nth((S, t) => interpolate(S, knots.with(k, moving(S, t)), values, knots[k]), 0),
          -rate * slope,
        );
        expectClose(
          nth((S, y) => interpolate(S, knots, values.with(k, y), knots[k]), values[k]),
          1,
        );
      }));
  });
});
