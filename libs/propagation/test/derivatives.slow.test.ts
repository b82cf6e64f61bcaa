import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dual, real } from 'ductwave/algebra';
import { runs } from '../../../tools/property-settings.js';
import { relativeError, right } from './scenes.js';
import { C, paths, setups, differenced } from './derivatives-setup.js';

/** Each part of the conditions alone, so that a large rate cannot hide a wrong small one. */
const partsOf = (direction) =>
  [
    [0, 4],
    [4, 7],
    [7, 9],
    [9, 13],
    [13, 14],
    [14, 16],
    [20, 22],
  ]
    .filter(([from]) => from < direction.length)
    .map(([from, to]) => direction.map((rate, i) => (i >= from && i < to ? rate : 0)));

const expectClose = (got, want, limit, scale = want) =>
  expect(Math.hypot(...got.map((z, i) => C.abs(C.sub(z, want[i])).re))).toBeLessThanOrEqual(
    limit * Math.hypot(...scale.map((z) => C.abs(z).re)),
  );

describe.each(Object.entries(paths))('over %s', (_, path) => {
  const check = (quick, test) => fc.assert(fc.property(setups(path), test), runs(quick));

  it('the SIMD and scalar marches, with their tangents, equal the reference march over duals', () =>
    check(2, ({ x, shape, direction, build }) => {
      const D = dual(real);
      const reference = build().reference(D, shape(x.map((value, i) => D.make(value, direction[i]))));
      const part = (take) => reference.map(({ re, im }) => ({ re: take(re), im: take(im) }));
      for (const lanes of [1, 2]) {
        const propagator = build({ lanes });
        expect(relativeError(right(propagator.field(shape(x))), part(D.value))).toBeLessThan(1e-10);
        const { tangents } = right(propagator.jacobian(shape(x), [shape(direction)], 'forward'));
        expect(relativeError(tangents[0], part(D.tangent))).toBeLessThan(1e-9);
      }
    }));

  it('forward mode equals reverse mode, with and without checkpoints, and both equal finite differences', () =>
    check(4, ({ x, shape, direction, build }) => {
      const directions = partsOf(direction);
      const propagator = build();
      const forward = right(propagator.jacobian(shape(x), directions.map(shape), 'forward'));
      for (const each of [propagator, build({ tapeDoubles: 1500 })]) {
        const reverse = right(each.jacobian(shape(x), directions.map(shape), 'reverse'));
        expect(reverse.field).toEqual(forward.field);
        reverse.tangents.forEach((tangent, i) => expectClose(tangent, forward.tangents[i], 1e-9));
      }
      directions.forEach((along, i) => {
        const slope = differenced((at) => right(propagator.field(shape(at))), x, along);
        // Differences of the field cannot resolve more than a small share of the field itself.
        expectClose(forward.tangents[i], slope, 1e-6, [
          ...slope,
          ...forward.field.map((z) => C.mul(z, 0.01)),
        ]);
      });
    }));
});
