import { real } from 'ductwave/algebra';
import { checkGradient, checkGradientAsync, gradient } from 'ductwave/autodiff';
import { gradientMatchers, points, smoothFunctions } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

expect.extend(gradientMatchers);

const byHand = (f, spoil = (g) => g) => ({
  value: (x) => f(real, x),
  gradient: (x) => spoil(gradient(f, x)),
});
const later = ({ value, gradient }) => ({ value: async (x) => value(x), gradient: async (x) => gradient(x) });
const waves = {
  value: (x) => x.reduce((total, entry) => total + Math.sin(entry), 0),
  gradient: (x) => x.map(Math.cos),
};

describe('a function that answers later', () => {
  test('is judged as one that answers at once, also where it throws', async () => {
    const strictLog = { value: ([x]) => (x > 0 ? Math.log(x) : JSON.parse('')), gradient: ([x]) => [1 / x] };
    for (const claim of [strictLog, { ...strictLog, gradient: () => [1] }])
      expect(await checkGradientAsync(later(claim), [0.01])).toEqual(checkGradient(claim, [0.01]));
  });

  test('is called once at a time, and its failure at the point itself is not hidden', async () => {
    let [running, most] = [0, 0];
    const value = async (x) => {
      most = Math.max(most, ++running);
      await Promise.resolve();
      running--;
      return waves.value(x);
    };
    await checkGradientAsync({ ...waves, value }, [1, 2]);
    expect(most).toBe(1);
    await expect(
      checkGradientAsync({ ...waves, value: () => Promise.reject(new Error('no licence')) }, [1]),
    ).rejects.toThrow('no licence');
  });

  test('is refused by the check that cannot wait', () => {
    expect(() => checkGradient(later(waves), [1])).toThrow(/checkGradientAsync/);
  });
});

describe('a check along a few directions', () => {
  const x = Array.from({ length: 2000 }, (_, i) => Math.cos(i));
  function counted(claim) {
    let calls = 0;
    const check = checkGradient({ ...claim, value: (y) => (calls++, claim.value(y)) }, x, { directions: 3 });
    return { ...check, calls };
  }

  test('takes tens of calls for thousands of inputs', () => {
    expect(counted(waves)).toMatchObject({
      verdict: 'right',
      calls: 43,
      message: expect.stringMatching(/3 of 3 directions/),
    });
  });

  test('finds one entry of thousands that is a hundredth off', () => {
    const { verdict, calls } = counted({
      ...waves,
      gradient: (y) => waves.gradient(y).with(1234, 1.01 * Math.cos(y[1234])),
    });
    expect(verdict).toBe('wrong');
    expect(calls).toBeLessThan(100);
  });

  test('raises no false alarm on random functions, and misses no spoilt entry', () => {
    fc.assert(
      fc.property(smoothFunctions(4), points(4), fc.nat(3), (f, at, input) => {
        const options = { directions: 2, scale: 1 };
        expect(checkGradient(byHand(f), at, options).verdict).not.toBe('wrong');
        expect(
          checkGradient(
            byHand(f, (g) => g.with(input, g[input] + 0.01 * (1 + Math.hypot(...g)))),
            at,
            options,
          ).verdict,
        ).toBe('wrong');
      }),
    );
  });

  test('takes the rest of its steps where the usual ones cannot tell', () => {
    const fast = { value: ([y]) => Math.sin(1e4 * y), gradient: ([y]) => [1e4 * Math.cos(1e4 * y)] };
    expect(checkGradient(fast, [3], { directions: 1 }).verdict).toBe('right');
  });
});

describe('the matcher', () => {
  const wrong = { ...waves, gradient: (x) => x.map(Math.sin) };
  const hidden = { value: ([x]) => 1 + 1e-12 * x, gradient: () => [1e-12] };

  test("passes a right gradient, and fails a wrong one in the checker's words", async () => {
    expect(waves).toHaveRightGradient([1, 2]);
    expect(wrong).not.toHaveRightGradient([1, 2]);
    expect(() => expect(wrong).toHaveRightGradient([1, 2])).toThrow(/Wrong in 2 of 2/);
    await expect(later(waves)).toHaveRightGradientAsync([1, 2], { directions: 1 });
    await expect(expect(later(wrong)).toHaveRightGradientAsync([1, 2])).rejects.toThrow(/Wrong/);
  });

  test('fails either way where the checker cannot tell', () => {
    expect(() => expect(hidden).toHaveRightGradient([1])).toThrow(/Cannot tell/);
    expect(() => expect(hidden).not.toHaveRightGradient([1])).toThrow(/Cannot tell/);
  });
});

describe('a chaotic function', () => {
  const logisticMap = (steps) => ({
    value: ([start]) => Array.from({ length: steps }).reduce((y) => 3.99 * y * (1 - y), start),
    gradient: ([start]) => [
      Array.from({ length: steps }).reduce(
        ([y, slope]) => [3.99 * y * (1 - y), 3.99 * (1 - 2 * y) * slope],
        [start, 1],
      )[1],
    ],
  });

  test.each([undefined, 2])('is never called wrong for being steep, along %s directions', (directions) => {
    const verdicts = Array.from(
      { length: 100 },
      (_, steps) => checkGradient(logisticMap(steps), [0.3123], { directions }).verdict,
    );
    expect(new Set(verdicts)).toEqual(new Set(['right', 'cannot tell']));
  });

  test('is still called wrong for a slope that its steps could have shown', () => {
    expect(checkGradient({ ...logisticMap(100), gradient: () => [1e5] }, [0.3123]).verdict).toBe('wrong');
  });
});
