import { complex, real } from 'ductwave/algebra';
import { derivative } from 'ductwave/autodiff';
import { unaryNames } from '#internal/algebra';
import { complexes, reals } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { expectNear, expectParts } from '../../algebra/test/close.js';
import { complexModes, domainOf, NOT_HOLOMORPHIC, reverseOverComplex } from './modes.js';

const C = complex(real);
const i = C.make(0, 1);
const holomorphic = unaryNames.filter((name) => !NOT_HOLOMORPHIC.includes(name));
const named = (name) => (S, z) => S[name](z);
const holds = (...parts) => fc.assert(fc.property(...parts), runs(6));
const awayFromZero = fc
  .tuple(reals(0.2, 2), fc.boolean())
  .map(([size, negative]) => (negative ? -size : size));
const offAxes = complexes(awayFromZero);

/** A point on a branch cut, with a zero part of +0, and the value there by Python's cmath. */
const ON_CUTS = [
  ['sqrt', [-4.0, 0.0], [0.0, 2.0]],
  ['log', [-4.0, 0.0], [1.3862943611198906, 3.141592653589793]],
  ['asin', [2.0, 0.0], [1.5707963267948966, 1.3169578969248166]],
  ['asin', [-2.0, 0.0], [-1.5707963267948966, 1.3169578969248166]],
  ['acos', [2.0, 0.0], [0.0, -1.3169578969248166]],
  ['acos', [-2.0, 0.0], [3.141592653589793, -1.3169578969248166]],
  ['acosh', [-2.0, 0.0], [1.3169578969248166, 3.141592653589793]],
  ['acosh', [0.5, 0.0], [0.0, 1.0471975511965979]],
  ['atanh', [2.0, 0.0], [0.5493061443340549, 1.5707963267948966]],
  ['atanh', [-2.0, 0.0], [-0.5493061443340549, 1.5707963267948966]],
  ['asinh', [0.0, 2.0], [1.3169578969248166, 1.5707963267948966]],
  ['asinh', [0.0, -2.0], [1.3169578969248166, -1.5707963267948966]],
  ['atan', [0.0, 2.0], [1.5707963267948966, 0.5493061443340549]],
  ['atan', [0.0, -2.0], [1.5707963267948966, -0.5493061443340549]],
];

/** Cauchy's integral on a small circle, which uses values alone. */
function byCauchy(f, z, order) {
  const [count, radius] = [16, 0.02];
  const terms = Array.from({ length: count }, (_, k) => {
    const offset = C.scale(C.cis((2 * Math.PI * k) / count), radius);
    return C.div(f(C, C.add(z, offset)), C.pow(offset, order));
  });
  return C.scale(terms.reduce(C.add), (order === 2 ? 2 : 1) / count);
}

describe.each([...complexModes, reverseOverComplex])('%s', (_, nth) => {
  test('(e^is)″ is −1 at 0', () =>
    expectParts(
      nth((S, s) => S.exp(S.mul(S.sqrt(-1), s)), C.zero, 2),
      [-1, 0],
    ));

  test('whole powers at zero are polynomials', () => {
    for (const [power, order, expected] of [
      [0, 1, 0],
      [1, 1, 1],
      [1, 2, 0],
      [2, 2, 2],
      [2, 3, 0],
      [2.5, 0, 0],
      [2.5, 1, 0],
    ]) {
      expectParts(
        nth((S, z) => S.pow(z, power), C.zero, order),
        [expected, 0],
      );
      expectParts(
        nth((S, z) => S.pow(z, S.of(power)), C.zero, order),
        [expected, 0],
      );
    }
    expectParts(
      nth((S, z) => S.pow(0, z), C.of(0.5)),
      [0, 0],
    );
  });

  test('a constant meets an infinite slope', () => {
    expectParts(
      nth((S, z) => S.add(z, S.acos(S.one)), i),
      [1, 0],
    );
    expectParts(
      nth((S, z) => S.max(S.sqrt(S.mul(z, z)), 0.5), C.zero),
      [0, 0],
    );
  });

  test('the sign of zero picks the side of the square root’s cut', () => {
    expectParts(nth(named('sqrt'), C.make(-4, -0), 0), [0, -2]);
    expectParts(nth(named('sqrt'), C.make(-4, 0), 0), [0, 2]);
  });

  test.each(ON_CUTS)(
    '%s on its cut at %j is the limit from the side of its zero',
    (name, [re, im], expected) => {
      const beside = (zero) => (im === 0 ? C.make(re, zero) : C.make(zero, im));
      expectParts(nth(named(name), beside(0), 0), expected);
      for (const sign of [1, -1]) {
        for (const order of [0, 1]) {
          expectNear(
            nth(named(name), beside(sign * 0), order),
            nth(named(name), beside(sign * 1e-12), order),
            1e-10,
          );
        }
      }
    },
  );

  test('acosh′ in the left half-plane', () =>
    expectParts(nth(named('acosh'), C.make(-2, 1)), [-0.4022479320953552, -0.24860289393928922]));

  test.each(holomorphic)('%s has Cauchy’s derivatives in every quadrant', (name) =>
    holds(offAxes, fc.constantFrom(1, 2), (z, order) =>
      expectNear(nth(named(name), z, order), byCauchy(named(name), z, order), 1e-10, 1),
    ),
  );

  test.each(['mul', 'div', 'pow', 'atan2', 'hypot'])(
    '%s has Cauchy’s derivatives in both arguments',
    (name) =>
      holds(complexes(reals(0.2, 0.5)), fc.constantFrom(1, 2), (z, order) => {
        const f = (S, w) => S[name](S.add(w, 1), S.sub(S.mul(w, w), 2));
        expectNear(nth(f, z, order), byCauchy(f, z, order), 1e-10, 1);
      }),
  );

  test('a small part survives beside a large one', () => {
    expectParts(nth(named('sqrt'), C.make(-1, 1e-9), 0), [5e-10, 1]);
    expectParts(nth(named('sin'), C.make(1e-9, 1e-9), 0), [1e-9, 1e-9]);
  });

  test.each(holomorphic)('%s keeps a tiny imaginary part to full precision', (name) =>
    holds(reals(...domainOf(name)), reals(-100, -12), (x, exponent) => {
      const tiny = 10 ** exponent;
      const { re, im } = nth(named(name), C.make(x, tiny), 0);
      expectNear(C.of(re), C.of(real[name](x)), 1e-14, tiny);
      expectNear(C.of(im), C.of(tiny * derivative(named(name), x)), 1e-14);
    }),
  );

  test('no operand is squared', () => {
    const ratio = (S, z) => S.div(S.mul(10, z), z);
    expectNear(nth(ratio, C.make(1e200, 1e200), 0), C.of(10), 1e-15);
    holds(offAxes, fc.integer({ min: -1000, max: 1000 }), (z, exponent) => {
      const scale = 2 ** exponent;
      expectNear(nth(ratio, C.scale(z, scale), 0), C.of(10));
      expectNear(nth(named('log'), C.scale(z, scale)), C.scale(C.div(1, z), 1 / scale));
      expectNear(nth(named('sqrt'), C.scale(z, scale), 0), C.scale(C.sqrt(z), Math.sqrt(scale)));
    });
  });

  test('slopes far out neither overflow nor cancel', () => {
    expectNear(nth(named('asinh'), C.of(1e200)), C.of(1e-200));
    expectNear(nth(named('tanh'), C.make(20, 1)), C.mul(4, C.exp(C.make(-40, -2))));
    expectNear(nth(named('atan'), C.make(3e10, 4e10)), C.pow(C.make(3e10, 4e10), -2));
    [1, 0].forEach((expected, order) =>
      expectParts(nth(named('tanh'), C.make(800, 1), order), [expected, 0]),
    );
  });
});

describe.each(complexModes)('what is not holomorphic, by %s', (_, nth) => {
  test('abs squares nothing', () => {
    expectParts(nth(named('abs'), C.make(3e200, 4e200), 0), [5e200, 0]);
    expectParts(nth(named('abs'), C.make(3e200, 4e200), 1, i), [0.8, 0]);
    for (const order of [0, 1]) expectParts(nth(named('abs'), C.zero, order), [0, 0]);
  });

  test('conj and abs² at 3 + 4i along i', () => {
    expectParts(nth(named('conj'), C.make(3, 4), 1, i), [0, -1]);
    expectParts(nth(named('abs2'), C.make(3, 4), 1, i), [8, 0]);
  });

  test.each(NOT_HOLOMORPHIC)('%s follows differences in any direction, to second order', (name) =>
    holds(offAxes, offAxes, (z, direction) => {
      const h = 1e-4;
      const [behind, centre, ahead] = [-h, 0, h].map((t) => C[name](C.add(z, C.scale(direction, t))));
      expectNear(nth(named(name), z, 1, direction), C.div(C.sub(ahead, behind), 2 * h), 1e-5, 1);
      expectNear(
        nth(named(name), z, 2, direction),
        C.div(C.sub(C.add(ahead, behind), C.mul(2, centre)), h * h),
        1e-4,
        1,
      );
    }),
  );
});

test.each(NOT_HOLOMORPHIC)('reverse mode over complex inputs refuses %s', (name) => {
  expect(() => reverseOverComplex[1](named(name), i)).toThrow(/holomorphic/);
});
