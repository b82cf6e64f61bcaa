import { binaryNames, unaryNames } from '#internal/algebra';
import { real, sum } from 'ductwave/algebra';
import * as autodiff from 'ductwave/autodiff';
import { points, reals, smoothFunctions } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { domainOf, realModes } from './modes.js';
import {
  checkGradient,
  checkJacobian,
  derivative,
  gradient,
  hessian,
  expectAllClose,
} from './derivatives-setup.js';

describe('every operation', () => {
  const operations = [
    ...unaryNames.map((name) => [name, (S, x) => S[name](x)]),
    ...binaryNames.map((name) => [name, (S, x) => S[name](S.exp(x), S.add(S.mul(x, x), 0.5))]),
  ];

  test.each(operations)('%s agrees with differences to third order, in every mode', (name, f) => {
    fc.assert(
      fc.property(reals(...domainOf(name)), (at) => {
        for (const order of [1, 2, 3]) {
          // Adding x gives the checker a scale where a derivative is zero but for rounding.
          const claim = {
            value: ([x]) => x + derivative(f, x, order - 1),
            gradient: ([x]) => [1 + derivative(f, x, order)],
          };
          expect(checkGradient(claim, [at]).verdict).toBe('right');
          for (const [, nth] of realModes) expectAllClose(nth(f, at, order), derivative(f, at, order));
        }
      }),
      runs(3),
    );
  });
});

describe('random functions', () => {
  test('have a symmetric Hessian that is the derivative of the gradient', () => {
    fc.assert(
      fc.property(smoothFunctions(3), points(3), points(3), (f, x, v) => {
        const H = hessian(f, x);
        expect(H).toEqual(H.map((row, i) => row.map((_, j) => H[j][i])));
        const { verdict } = checkJacobian({ value: (y) => gradient(f, y), jacobian: () => H }, x);
        fc.pre(verdict !== 'cannot tell');
        expect(verdict).toBe('right');
        expectAllClose(
          autodiff.hessianVectorProduct(f, x, v),
          H.map((row) =>
            sum(
              real,
              row.map((entry, j) => entry * v[j]),
            ),
          ),
        );
      }),
      runs(40),
    );
  });
});

describe('size', () => {
  test('a long chain overflows no stack', () => {
    const chain = (S, x) => Array.from({ length: 30_000 }).reduce((y) => S.add(y, S.abs2(x)), x);
    for (const [name, nth] of realModes) expect(nth(chain, 1), name).toBe(60_001);
    expect(derivative(chain, 1, 2)).toBe(60_000);
  });
});
