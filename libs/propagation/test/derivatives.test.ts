import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex, dual, hyperDual, real } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { planMesh } from 'ductwave/propagation';
import { createTunedPropagator } from '#internal/propagation';
import { runs } from '../../../tools/property-settings.js';
import { between, mast, raisedDuct, relativeError, right, sceneWith, vacuum } from './scenes.js';

const C = complex(real);
const soil = { permittivity: 15, conductivitySPerM: 0.03 };
const knotsM = [0, 7.3, 21, 40];

const paths = {
  conductor: {},
  'lossy ground': { ground: soil, absorptionDbPerKm: 0.4 },
  coast: {
    ground: [
      { fromM: 0, ground: soil },
      { fromM: 400, ground: 'conductor' },
      { fromM: 900, ground: soil },
    ],
  },
  hills: { ground: soil, terrain: { rangesM: [0, 500, 1000, 1500], heightsM: [5, 0, 14, 8] } },
  cliff: { ground: soil, terrain: { rangesM: [0, 700, 705, 760], heightsM: [0, 0, 6, 0] } },
  'a rough sea off a coast': {
    ground: [
      { fromM: 0, ground: { material: 'sea', waveHeightM: 12 } },
      { fromM: 1100, ground: soil },
    ],
  },
  front: { profilesAlongPath: [{ rangeM: 1200, profile: vacuum }] },
  'air given at three ranges': { rangesM: [0, 600, 1300] },
  'hills in air given at ranges': {
    rangesM: [0, 900, 2000],
    ground: soil,
    terrain: { rangesM: [0, 500, 1000, 1500], heightsM: [5, 0, 14, 8] },
  },
  'a rough sea in air given at ranges': {
    rangesM: [0, 700, 1500],
    ground: { material: 'sea', waveHeightM: 12 },
  },
};

const setups = ({ rangesM, ...path }) =>
  fc
    .record({
      frequencyHz: between(1e8, 4e8),
      polarization: fc.constantFrom('H', 'V'),
      heightM: between(3, 30),
      beamWidthDeg: between(3, 10),
      tiltDeg: between(-1, 1),
      pade: fc.constantFrom([7, 8], [3, 3], [4, 5]),
      m: fc.array(between(-10, 10), { minLength: 4, maxLength: 4 }),
      later: fc.array(between(-10, 10), { minLength: 8, maxLength: 8 }),
      rates: fc.array(between(0.1, 1), { minLength: 22, maxLength: 22 }),
    })
    .map(({ pade, m, later, rates, ...source }) => {
      const receivers = [...mast(810, [1.5, 33]), ...mast(1500, [12, 47.7])];
      const scene = sceneWith({
        ...path,
        source,
        receivers,
        tolerance: 0.5,
        mesh: { dxM: 150, dzM: 1, topM: 110, pade },
      });
      const { heightM, beamWidthDeg, tiltDeg } = source;
      const isRough = JSON.stringify(path).includes('waveHeightM');
      const shape = (x) => ({
        m: [...x.slice(0, 4), ...x.slice(14)],
        antenna: { heightM: x[4], beamWidthDeg: x[5], tiltDeg: x[6] },
        ground: { permittivity: x[7], conductivitySPerM: x[8] },
        receiverHeightsM: x.slice(9, 13),
        ...(isRough && { waveHeightM: x[13] }),
      });
      const x = [
        ...m.map((change, i) => mAt(raisedDuct, knotsM[i]) + change),
        heightM,
        beamWidthDeg,
        tiltDeg,
        15,
        0.03,
        ...[1.3, 33.4, 11.6, 48.5],
        9,
        ...(rangesM ? later : []).map((change, i) => mAt(raisedDuct, knotsM[i % 4]) + change),
      ];
      const scales = [1, 1, 1, 1, 0.3, 0.1, 0.1, 1, 0.01, 1, 1, 1, 1, 1];
      const { plan } = right(planMesh(scene));
      return {
        x,
        shape,
        direction: x.map((_, i) => rates[i] * (scales[i] ?? 1)),
        build: (tuning = {}) => right(createTunedPropagator(scene, plan, knotsM, tuning, rangesM)),
      };
    });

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

/** Central differences at two steps, extrapolated to fourth order. */
function differenced(f, x, direction, step = 0.01) {
  const central = (h) => {
    const [ahead, behind] = [h, -h].map((t) => f(x.map((value, i) => value + t * direction[i])));
    return ahead.map((z, i) => C.div(C.sub(z, behind[i]), 2 * h));
  };
  const [wide, narrow] = [central(2 * step), central(step)];
  return narrow.map((z, i) => C.div(C.sub(C.mul(4, z), wide[i]), 3));
}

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
