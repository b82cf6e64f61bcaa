import { defineFunction, real } from 'ductwave/algebra';
import { derivativeLaws, gradientLaw, points, reals, ringLaws, smoothFunctions } from 'ductwave/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const broken = (laws) => Object.keys(laws).filter((name) => fc.check(laws[name]).failed);

test('the ring laws name what a faulty product breaks', () => {
  const S = { ...real, mul: (a, b) => a * Math.abs(b) };
  expect(broken(ringLaws(S, reals(), (a) => [a]))).toEqual([
    'multiplication is commutative',
    'multiplication distributes',
  ]);
});

test('the laws of derivatives catch a wrong rule and a dropped derivative', () => {
  const cube = defineFunction({
    name: 'cube',
    value: (x) => x ** 3,
    slopes: (S, [x]) => [S.mul(2, S.abs2(x))],
  });
  for (const f of [(S, [x]) => [cube(S, x)], (S, [x]) => [S.mul(x, S.primal(x))]]) {
    expect(broken(derivativeLaws(f, points(1)))).toEqual(['derivatives agree with differences']);
  }
});

test('the gradient law finds a fault that shows in part of the domain', () => {
  const claim = { value: ([x]) => Math.abs(x) ** 3, gradient: ([x]) => [3 * x * x] };
  expect(fc.check(gradientLaw(claim, points(1, reals(0.1, 2)))).failed).toBe(false);
  expect(fc.check(gradientLaw(claim, points(1))).counterexample[0][0]).toBeLessThan(0);
});

test('the gradient law does not pass where the checker can never tell', () => {
  const law = gradientLaw({ value: () => NaN, gradient: () => [0] }, points(1));
  expect(fc.check(law, { numRuns: 2 }).failed).toBe(true);
});

test('reals fill their range evenly', () => {
  const sample = fc.sample(reals(3, 7), { numRuns: 2000, unbiased: true });
  const counts = [3, 4, 5, 6].map((low) => sample.filter((x) => x >= low && x <= low + 1).length);
  expect(Math.min(...counts)).toBeGreaterThan(400);
  expect(sample.filter((x) => x < 3 || x > 7)).toEqual([]);
});

test('random functions are finite, and print as formulas', () => {
  fc.assert(
    fc.property(smoothFunctions(2), points(2, reals(-100, 100)), (f, x) => {
      expect(Number.isFinite(f(real, x))).toBe(true);
      expect(fc.stringify(f)).not.toContain('=>');
    }),
  );
});
