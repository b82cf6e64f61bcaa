import fc from 'fast-check';
import { expect, it } from 'vitest';
import { complex, real } from 'ductwave/algebra';
import { approximant, MAX_POLES, valueAt } from '../src/pade/approximant.js';
import { between } from './scenes.js';

const C = complex(real);
const orders = fc
  .tuple(fc.integer({ min: 1, max: MAX_POLES }), fc.integer({ min: 0, max: 1 }))
  .map(([n, less]) => [n - less, n] as const);
const kDxs = between(-5, 7).map((power) => 10 ** power);
const exact = (kDx, index, eigenvalue) =>
  C.cis(kDx * (index - 1 + eigenvalue / (Math.sqrt(index ** 2 + eigenvalue) + index)));

it('[1/1] is the classical wide-angle step', () =>
  fc.assert(
    fc.property(between(0.1, 1000), between(-0.9, 0.1), (kDx, eigenvalue) => {
      const classical = C.div(
        C.add(1, C.mul(C.make(1, kDx), eigenvalue / 4)),
        C.add(1, C.mul(C.make(1, -kDx), eigenvalue / 4)),
      );
      expect(C.abs(C.sub(valueAt(approximant(kDx, 0, [1, 1]), eigenvalue), classical)).re).toBeLessThan(
        1e-12,
      );
    }),
  ));

it('[7/8] is right to ten digits within two radians of its centre, at any step length', () =>
  fc.assert(
    fc.property(kDxs, between(-1, 1), between(0, 400), (kDx, share, referenceM) => {
      const eigenvalue = share * Math.min(0.2, 4 / kDx);
      const got = valueAt(approximant(kDx, referenceM, [7, 8]), eigenvalue);
      const turned = C.mul(
        exact(kDx, 1 + 1e-6 * referenceM, eigenvalue),
        C.cis(kDx * (1e-6 * referenceM - (1 + 1e-6 * referenceM - 1))),
      );
      expect(C.abs(C.sub(got, turned)).re).toBeLessThan(1e-10);
    }),
  ));

it('no order amplifies a wave that travels or decays', () =>
  fc.assert(
    fc.property(
      orders,
      kDxs,
      between(-3, 4),
      between(0, Math.PI),
      fc.boolean(),
      (pade, kDx, power, angleRad, isReal) => {
        const eigenvalue = C.scale(
          C.cis(isReal ? Math.PI * Math.round(angleRad / Math.PI) : angleRad),
          10 ** power / Math.max(1, kDx),
        );
        expect(C.abs(valueAt(approximant(kDx, 0, pade), eigenvalue)).re).toBeLessThan(1 + 1e-8);
      },
    ),
  ));
