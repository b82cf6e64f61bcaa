import { expect } from 'vitest';

/** Equal to a relative tolerance, so an expected 0 or ∞ must be met exactly. */
export function expectClose(actual, expected, tolerance = 1e-14, floor = 0) {
  if (actual === expected) return;
  const allowed = Number.isFinite(expected) ? tolerance * (Math.abs(expected) + floor) : 0;
  expect(Math.abs(actual - expected), `${actual} should be ${expected}`).toBeLessThanOrEqual(allowed);
}

/** Each part by itself. */
export function expectParts({ re, im }, [expectedRe, expectedIm], tolerance = 1e-14) {
  expectClose(re, expectedRe, tolerance);
  expectClose(im, expectedIm, tolerance);
}

/** Against the modulus. */
export function expectNear(actual, expected, tolerance = 1e-13, floor = 0) {
  const distance = Math.hypot(actual.re - expected.re, actual.im - expected.im);
  expect(distance, `${JSON.stringify(actual)} should be ${JSON.stringify(expected)}`).toBeLessThanOrEqual(
    tolerance * (Math.hypot(expected.re, expected.im) + floor),
  );
}
