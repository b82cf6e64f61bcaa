import { complex, real } from 'ductwave/algebra';
import { complexes, reals } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose, expectNear, expectParts } from './close.js';

const C = complex(real);
const offAxes = complexes(reals(-3, 3).filter((part) => Math.abs(part) > 1e-3));

/** At −2 + 0.5i, by Python's cmath. */
const LEFT_HALF_PLANE = {
  sqrt: [0.17543205637629383, 1.425053124063947],
  exp: [0.11876788457694579, 0.06488319105786541],
  log: [0.7234594914681627, 2.896613990462929],
  sin: [-1.0253473885839877, -0.21685216292078974],
  cos: [-0.4692579782290534, 0.473830620416407],
  tan: [0.8508781211449379, 1.3212865837711916],
  asin: [-1.2930420702371825, 1.3618009008578458],
  acos: [2.863838397032079, -1.3618009008578458],
  atan: [-1.1265564408348223, 0.09641562020299617],
  sinh: [-3.1828694483371494, 1.8036926955321817],
  cosh: [3.3016373329140944, -1.7388095044743164],
  tanh: [-0.979940849961738, 0.030215987322877582],
  asinh: [-1.4657153519472905, 0.22101863562288385],
  acosh: [1.3618009008578458, 2.863838397032079],
  atanh: [-0.5003700000525311, 1.421546861001807],
};

describe('complex functions', () => {
  test.each(Object.entries(LEFT_HALF_PLANE))('%s takes its principal value', (name, expected) => {
    expectParts(C[name](C.make(-2, 0.5)), expected);
  });

  test.each([
    ['sqrt', (w) => C.mul(w, w)],
    ['cbrt', (w) => C.pow(w, 3)],
    ['log', C.exp],
    ['log1p', C.expm1],
    ['asin', C.sin],
    ['acos', C.cos],
    ['atan', C.tan],
    ['asinh', C.sinh],
    ['acosh', C.cosh],
    ['atanh', C.tanh],
  ])('%s is undone by its inverse', (name, inverse) => {
    fc.assert(fc.property(offAxes, (z) => expectNear(inverse(C[name](z)), z, 1e-13, 1)));
  });

  test('a power is the exponential of a logarithm', () => {
    const exponents = fc.oneof(offAxes, reals(), fc.integer({ min: -9, max: 9 }));
    fc.assert(fc.property(offAxes, exponents, (z, w) => expectNear(C.pow(z, w), C.exp(C.mul(w, C.log(z))))));
  });

  test('hypot and atan2 are polar coordinates', () => {
    fc.assert(
      fc.property(offAxes, offAxes, (y, x) => {
        fc.pre(C.abs(C.hypot(y, x)).re > 0.1);
        expectNear(C.mul(C.hypot(y, x), C.sin(C.atan2(y, x))), y, 1e-12, 1);
        expectNear(C.mul(C.hypot(y, x), C.cos(C.atan2(y, x))), x, 1e-12, 1);
      }),
    );
  });

  test.each(['hypot', 'atan2', 'min', 'max', 'div'])('%s of real values is the real function', (name) => {
    fc.assert(
      fc.property(offAxes, ({ re: a, im: b }) =>
        expectParts(C[name](C.of(a), C.of(b)), [real[name](a, b), 0]),
      ),
    );
  });

  test('unguarded division agrees with guarded division', () => {
    const unguarded = complex(real, { guardDivision: false });
    fc.assert(fc.property(offAxes, offAxes, (z, w) => expectNear(unguarded.div(z, w), C.div(z, w))));
  });

  test('a logarithm keeps its small real part near the unit circle and near a pole', () => {
    expectClose(C.log(C.make(1, 1e-9)).re, 5e-19);
    expectClose(C.log1p(C.make(0, 1e-9)).re, 5e-19);
    expectClose(C.atanh(C.make(1, 1e-200)).re, 0.5 * Math.log(2e200));
  });

  test('complex numbers of complex numbers are refused', () => {
    expect(() => complex(C)).toThrow(/complex already/);
  });
});
