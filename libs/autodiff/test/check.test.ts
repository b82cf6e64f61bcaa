import { real } from 'ductwave/algebra';
import { checkGradient, checkJacobian, gradient } from 'ductwave/autodiff';
import { points, reals, smoothFunctions } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const checkSlope = (value, slope, at, options) =>
  checkGradient({ value: ([x]) => value(x), gradient: ([x]) => [slope(x)] }, [at], options);
const byHand = (f, spoil = (g) => g) => ({
  value: (x) => f(real, x),
  gradient: (x) => spoil(gradient(f, x)),
});

describe('a right gradient', () => {
  test.each([
    ['at a maximum', Math.cos, (x) => -Math.sin(x), 0],
    ['of a constant', () => 3, () => 0, 1],
    ['where the function is flat beside a kink', (x) => Math.max(x, 0), () => 0, -0.01],
    ['beside a kink', Math.abs, Math.sign, 1e-4],
    ['beside the edge of the domain', Math.asin, (x) => (1 - x * x) ** -0.5, 0.9999],
    ['at a tiny input', Math.log, (x) => 1 / x, 1e-12],
    ['at a tiny input that is not the function’s scale', Math.exp, Math.exp, 1e-200],
    ['at a huge input', Math.log, (x) => 1 / x, 1e200],
    ['at a large input that is not the function’s scale', Math.sin, Math.cos, 1e6],
    ['of a fast wave', (x) => Math.sin(1e4 * x), (x) => 1e4 * Math.cos(1e4 * x), 3],
    ['on a narrow bump', (x) => Math.exp(-1e8 * x * x), (x) => -2e8 * x * Math.exp(-1e8 * x * x), 1e-4],
  ])('is called right %s', (_, value, slope, at) => {
    expect(checkSlope(value, slope, at).verdict).toBe('right');
    expect(checkSlope(value, (x) => 1.001 * slope(x) || 50, at).verdict).toBe('wrong');
  });

  test('is called right by all three tests, for random functions', () => {
    fc.assert(
      fc.property(smoothFunctions(3), points(3), (f, x) => {
        const { verdict, taylor, dotProduct } = checkGradient(byHand(f), x);
        expect([verdict, taylor.verdict, dotProduct.verdict]).not.toContain('wrong');
        fc.pre(verdict === 'right');
      }),
      { maxSkipsPerRun: 0.1 },
    );
  });

  test('is called right when the function throws outside its domain', () => {
    const strictLog = (x) => {
      if (x <= 0) throw new RangeError('not positive');
      return Math.log(x);
    };
    expect(checkSlope(strictLog, (x) => 1 / x, 0.01).verdict).toBe('right');
  });

  test('needs a scale when that is far from both the input and 1', () => {
    const check = (options) =>
      checkSlope(
        (x) => Math.exp(1e-12 * x),
        (x) => 1e-12 * Math.exp(1e-12 * x),
        0,
        options,
      );
    expect([check().verdict, check({ scale: 1e12 }).verdict]).toEqual(['cannot tell', 'right']);
  });
});

describe('no false alarm', () => {
  test.each([
    ['a slope lost in rounding', (x) => 1 + 1e-12 * x, () => 1e-12, 1],
    ['a slope lost in a residual', (x) => 1 + 1e-18 * x - 1, () => 1e-18, 1],
    ['a kink', Math.abs, () => 1, 0],
    ['a jump', Math.floor, () => 0, 1],
    ['an infinite slope', Math.cbrt, () => Infinity, 0],
    ['the edge of the domain', Math.sqrt, () => Infinity, 0],
    ['a function that is NaN', () => NaN, () => 0, 1],
    ['single precision', (x) => Math.fround(Math.sin(x)), Math.cos, 1],
    ['a term that small steps lose', (x) => x + (1e9 + x - 1e9), () => 2, 0.3],
  ])('it cannot tell at %s', (_, value, slope, at) => {
    const { verdict, message } = checkSlope(value, slope, at);
    expect(verdict).toBe('cannot tell');
    expect(message).toMatch(/^Cannot tell/);
  });

  test('whatever the offset, noise or precision of the values', () => {
    const damage = fc.oneof(
      reals(0, 18).map((digits) => (y) => y + 10 ** digits),
      reals(0, 12).map((digits) => (y) => y + 10 ** digits - 10 ** digits),
      reals(3, 15).map((digits) => (y, x) => y + 10 ** -digits * Math.sin(1e15 * (x[0] + Math.PI * x[1]))),
      fc.constant(Math.fround),
    );
    fc.assert(
      fc.property(smoothFunctions(2), points(2, reals(0.1, 2)), damage, (f, x, damaged) => {
        fc.pre(gradient(f, x).every((slope) => Math.abs(slope) > 0.01));
        expect(checkGradient({ ...byHand(f), value: (y) => damaged(f(real, y), y) }, x).verdict).not.toBe(
          'wrong',
        );
      }),
    );
  });

  test('single precision passes at a tolerance that suits it', () => {
    expect(checkSlope((x) => Math.fround(Math.sin(x)), Math.cos, 1, { tolerance: 1e-3 }).verdict).toBe(
      'right',
    );
  });
});

describe('no miss', () => {
  test('one wrong entry in a large Jacobian is named, with its size', () => {
    const x = Array.from({ length: 60 }, (_, j) => Math.cos(j));
    const phase = (i, y) => y.reduce((total, entry, j) => total + entry / (1 + i + j), 0);
    const rows = Array.from({ length: 50 }, (_, i) => i);
    const { verdict, worst, message, entries } = checkJacobian(
      {
        value: (y) => rows.map((i) => Math.sin(phase(i, y))),
        jacobian: (y) =>
          rows.map((i) =>
            y.map((_, j) => Math.cos(phase(i, y)) / (1 + i + j) + (i === 37 && j === 41 ? 1e-6 : 0)),
          ),
      },
      x,
    );
    expect({ verdict, worst }).toMatchObject({ verdict: 'wrong', worst: { output: 37, input: 41 } });
    expect(message).toMatch(/\[37\]\[41\].*off by 0.000001\b/);
    expect(entries.filter((entry) => entry.verdict === 'right')).toHaveLength(2999);
  });

  test('any entry that is off is named, for random functions', () => {
    fc.assert(
      fc.property(smoothFunctions(4), points(4), fc.nat(3), reals(-4, 2), (f, x, input, exponent) => {
        const spoil = (g) => g.with(input, g[input] + 10 ** exponent * (1 + Math.abs(g[input])));
        expect(checkGradient(byHand(f, spoil), x)).toMatchObject({ verdict: 'wrong', worst: { input } });
      }),
    );
  });

  test('a small entry is judged by its own size', () => {
    const claim = { value: ([x, y]) => 1e4 * x + 1e-3 * y, gradient: () => [1e4, 2e-3] };
    expect(checkGradient(claim, [1, 1])).toMatchObject({ verdict: 'wrong', worst: { input: 1 } });
  });

  test('a NaN in the gradient of a smooth function is wrong', () => {
    expect(checkSlope(Math.sin, () => NaN, 1).verdict).toBe('wrong');
  });

  test('the Taylor remainder is of order 2 for a right gradient and 1 for a wrong one', () => {
    expect(checkSlope(Math.exp, Math.exp, 1).taylor).toEqual({
      order: expect.closeTo(2, 2),
      verdict: 'right',
    });
    const wrong = checkSlope(Math.exp, (x) => 1.001 * Math.exp(x), 1);
    expect(wrong.taylor).toEqual({ order: expect.closeTo(1, 2), verdict: 'wrong' });
    expect(wrong.dotProduct.verdict).toBe('wrong');
  });

  test('the Taylor remainder sees a crease that no single input crosses', () => {
    const { verdict, message } = checkGradient(
      { value: ([x, y]) => Math.sqrt(Math.abs(x * y)), gradient: () => [0, 0] },
      [0, 0],
    );
    expect([verdict, message]).toEqual(['cannot tell', expect.stringMatching(/order 1\b/)]);
  });

  const linear = { value: ([x, y]) => [x + 2 * y, 3 * y], jvp: (_, [u, v]) => [u + 2 * v, 3 * v] };

  test('a vjp that is not transposed is told from the jvp', () => {
    expect(checkJacobian({ ...linear, vjp: linear.jvp }, [1, 1])).toMatchObject({
      verdict: 'wrong',
      worst: { source: 'vjp' },
    });
  });

  test('the dot-product test sees a vjp that is right on unit vectors alone', () => {
    const check = (vjp) => checkJacobian({ ...linear, vjp }, [1, 1]);
    expect(check((_, [a, b]) => [a, 2 * a + 3 * b]).verdict).toBe('right');
    expect(check((_, [a, b]) => [a, b === 0 ? 2 * a : 3 * b])).toMatchObject({
      verdict: 'wrong',
      dotProduct: { verdict: 'wrong' },
    });
  });
});

test('a function that writes to its argument disturbs neither the check nor the caller', () => {
  const x = [1, 2];
  const claim = { value: (y) => (y[0] *= y[1]), gradient: (y) => y.reverse() };
  expect([checkGradient(claim, x).verdict, x]).toEqual(['right', [1, 2]]);
});

test.each([
  [/must have 1 entries, not 2/, () => checkGradient({ value: () => 0, gradient: () => [0, 0] }, [1])],
  [/finite numbers/, () => checkSlope(Math.sin, Math.cos, NaN)],
  [/tolerance/, () => checkSlope(Math.sin, Math.cos, 1, { tolerance: 0 })],
  [/positive/, () => checkSlope(Math.sin, Math.cos, 1, { scale: -1 })],
  [/a jacobian, a jvp or a vjp/, () => checkJacobian({ value: (x) => x }, [1])],
  [/array of numbers/, () => checkJacobian({ value: () => 1, jacobian: () => [[0]] }, [1])],
])('misuse is refused: %s', (message, misuse) => expect(misuse).toThrow(message));
