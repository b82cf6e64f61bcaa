import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hyperDual, real } from 'ductwave/algebra';
import { runs } from '../../../tools/property-settings.js';
import { relativeError, right } from './scenes.js';
import { C, paths, setups, differenced } from './derivatives-setup.js';

describe.each(Object.entries(paths))('over %s', (_, path) => {
  const check = (quick, test) => fc.assert(fc.property(setups(path), test), runs(quick));

  it('the gradient of a real function of the field is the transpose of the tangent', () =>
    check(3, ({ x, shape, direction, build }) => {
      const propagator = build();
      const weigh = (field) => field.map((z, i) => C.mul(z, C.make(1 + i, 2 - i)));
      const { field, gradient } = right(propagator.gradient(shape(x), weigh));
      const [tangent] = right(propagator.jacobian(shape(x), [shape(direction)], 'forward')).tangents;
      const terms = [
        ...gradient.m.slice(0, 4),
        ...Object.values(gradient.antenna),
        ...Object.values(gradient.ground),
        ...gradient.receiverHeightsM,
        gradient.waveHeightM ?? 0,
        ...gradient.m.slice(4),
      ].map((slope, i) => slope * direction[i]);
      const pushed = weigh(field).reduce(
        (total, w, i) => total + w.re * tangent[i].re + w.im * tangent[i].im,
        0,
      );
      expect(Math.abs(terms.reduce((a, b) => a + b) - pushed)).toBeLessThan(1e-9 * Math.hypot(...terms));
    }));
});

it('hyper-duals through the reference march give the rate of change of the tangent', () =>
  fc.assert(
    fc.property(setups(paths['lossy ground']), ({ x, shape, direction, build }) => {
      const [H, propagator] = [hyperDual(real), build()];
      const second = propagator
        .reference(H, shape(x.map((value, i) => H.make(value, direction[i], direction[i]))))
        .map(({ re, im }) => ({ re: H.mixed(re), im: H.mixed(im) }));
      const tangentAt = (at) => right(propagator.jacobian(shape(at), [shape(direction)])).tangents[0];
      expect(relativeError(second, differenced(tangentAt, x, direction))).toBeLessThan(1e-5);
    }),
    runs(1),
  ));

it('a propagator may be used again inside its own gradient', () => {
  const [{ x, shape, build }] = fc.sample(setups(paths.hills), 1);
  const propagator = build();
  const plain = right(propagator.gradient(shape(x), (field) => field));
  const nested = propagator.gradient(
    shape(x),
    (field) => (propagator.field(shape(x.map((value) => 1.1 * value))), field),
  );
  expect(right(nested)).toEqual(plain);
});
