// Ways to get a wrong number in silence, each tried in every mode.
import { complex, dual, hyperDual, real } from 'ductwave/algebra';
import {
  checkGradient,
  compileGradient,
  compileValue,
  derivative,
  gradient,
  hessian,
  jacobian,
} from 'ductwave/autodiff';
import { symbolic, toText, differentiate, variable } from 'ductwave/symbolic';
import { reals } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectParts } from '../../algebra/test/close.js';
import { right } from './all-ways.js';
import { realModes } from './modes.js';

describe("a quotient's slope does not square its divisor", () => {
  const ways = [
    ['by default', gradient],
    ['in reverse mode', (f, x) => gradient(f, x, { mode: 'reverse' })],
    ['compiled', (f, x) => right(compileGradient(f, x.length))(x).gradient],
  ];
  const expectAll = (found, expected) => found.forEach((slope, i) => expectClose(slope, expected[i]));

  test.each([...ways, ['in forward mode', (f, x) => gradient(f, x, { mode: 'forward' })]])(
    'of a softmax, %s',
    (_, by) => {
      expectAll(
        by((S, [a, b]) => S.neg(S.log(S.div(S.exp(a), S.add(S.exp(a), S.exp(b))))), [0, 400]),
        [-1, 1],
      );
    },
  );

  test.each(ways)('at any size, %s', (_, by) => {
    fc.assert(
      fc.property(reals(-300, 300), (exponent) => {
        const b = 10 ** exponent;
        expectAll(
          by((S, [x, y]) => S.log(S.div(x, y)), [1, b]),
          [1, -1 / b],
        );
        expectAll(
          by((S, [y]) => S.log(S.pow(y, -1)), [b]),
          [-1 / b],
        );
      }),
      { examples: [[-170], [170]] },
    );
  });
});

describe("a kink's curvature is 0", () => {
  test.each(realModes)('by %s', (_, nth) => {
    const kinks = [
      (S, x) => S.abs(x),
      (S, x) => S.hypot(x, 0),
      (S, x) => S.hypot(x, x),
      (S, x) => S.atan2(x, x),
      (S, x) => S.max(x, 0),
      (S, x) => complex(S).abs({ re: x, im: x }).re,
    ];
    for (const kink of kinks) expect([2, 3].map((order) => nth(kink, 0, order) + 0)).toEqual([0, 0]);
    expect(nth((S, w) => S.add(S.pow(S.sub(w, 1), 2), S.abs(w)), 0, 2)).toBe(2);
    expect(nth((S, x) => S.abs(x), NaN)).toBeNaN();
  });

  test('in a Hessian, and the printed slope is the usual one', () => {
    expect(hessian((S, [w]) => S.add(S.pow(S.sub(w, 1), 2), S.abs(w)), [0])).toEqual([[2]]);
    expect(toText(differentiate(symbolic.abs(variable('x')), 'x'))).toBe('x / abs(x)');
  });
});

describe('a function of the wrong form never gives 0', () => {
  const summing = (x) => {
    let total = 0;
    for (let i = 0; i < x.length; i++) total += x[i] ** 2;
    return total;
  };
  const forms = [
    (x) => x * x,
    (x) => x[0] * x[1],
    (x) => (x > 0 ? x : 0),
    summing,
    (x, extra) => summing(x) * extra.length,
    ([a]) => a,
    ({ a, b }) => a * b,
    (x) => x.reduce((a, b) => a + b),
    Math.sin,
  ];

  test.each(forms.map((f) => [String(f), f]))('%s', (_, f) => {
    const calls = [
      () => derivative(f, 3),
      () => derivative(f, 3, 2),
      () => gradient(f, [3, 4]),
      () => gradient(f, [3, 4], { mode: 'reverse' }),
      () => hessian(f, [3, 4]),
      () => jacobian((x) => [f(x, [])], [3, 4]),
      () => compileValue(f, 2),
      () => compileGradient(f, 2),
    ];
    for (const call of calls) expect(call).toThrow(/plain\(f\)/);
  });

  test('but a constant function of the right form does', () => {
    for (const f of [() => 3, (S) => S.one, (_S, _x) => 3]) expect(gradient(f, [1])).toEqual([0]);
  });
});

describe('an operand too many', () => {
  const dictionaries = {
    real,
    complex: complex(real),
    dual: dual(real),
    hyperDual: hyperDual(real),
    symbolic,
  };

  test.each(Object.entries(dictionaries))('is refused by %s, which still serves reduce and map', (_, S) => {
    for (const name of ['add', 'sub', 'mul', 'div', 'hypot', 'min', 'max'])
      expect(() => S[name](1, 2, 2)).toThrow(/two operands/);
    expect(S.primal([1, 2, 3].map(S.neg).reduce(S.add))).toBe(-6);
    expect(Array.from([1, 4], S.sqrt).map((each) => S.primal(each))).toEqual([1, 2]);
  });

  test.each(realModes)('is refused by %s', (_, nth) => {
    expect(() => nth((S, x) => S.pow(x, 2, 3), 1)).toThrow(/two operands/);
    expect(() => nth((S, x) => S.sin(x, x), 1)).toThrow(/one operand/);
  });
});

test('the ends of the complex range', () => {
  const C = complex(real);
  const huge = C.make(1.5e308, 1.5e308);
  expectParts(C.log(huge), [Math.log(1.5e308) + Math.LN2 / 2, Math.PI / 4]);
  expectParts(C.log1p(huge), [Math.log(1.5e308) + Math.LN2 / 2, Math.PI / 4]);
  for (const [size, root] of [
    [1.5e308, Math.sqrt(1.5e308)],
    [5e-324, Math.sqrt(5e-324)],
  ]) {
    const radius = root * 2 ** 0.25;
    expectParts(C.sqrt(C.make(size, size)), [radius * Math.cos(Math.PI / 8), radius * Math.sin(Math.PI / 8)]);
  }
  expectClose(C.abs(C.cbrt(huge)).re, Math.cbrt(1.5e308) * 2 ** (1 / 6));
  for (const re of [0, -0]) for (const im of [0, -0]) expect(C.sqrt({ re, im })).toEqual({ re: 0, im });
});

test('the checker does not count an entry that it cannot see as agreeing', () => {
  fc.assert(
    fc.property(reals(0, 10), reals(-20, 0), (large, small) => {
      const [a, b] = [10 ** large, 10 ** small];
      const claim = {
        value: ([x, y]) => a * x * x + b * y * y,
        gradient: ([x, y]) => [2 * a * x, -2 * b * y],
      };
      expect(checkGradient(claim, [1, 1]).entries.map(({ verdict }) => verdict === 'right')).toEqual([
        true,
        false,
      ]);
    }),
    { examples: [[8, -8]] },
  );
});
