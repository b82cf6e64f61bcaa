import { describe, expect, it } from 'vitest';
import { dual, real } from 'ductwave/algebra';
import { mAt } from 'ductwave/atmosphere';
import { createPropagator, planMesh } from 'ductwave/propagation';
import { createTunedPropagator } from '#internal/propagation';
import { fieldOf, raisedDuct, relativeError, right, sceneWith, steps } from './scenes.js';

const knotsM = raisedDuct.heightsM.slice(0, -1);
const m = knotsM.map((z) => mAt(raisedDuct, z));

describe('receivers at uneven ranges, whose lengths of step recur', () => {
  const gapsM = [32, 48, 40, 32, 56, 48, 40, 24];
  const receivers = steps(1, 40, 40).map((count) => ({
    rangeM: Array.from({ length: count }, (_, i) => gapsM[i % 8]).reduce((a, b) => a + b, 400),
    heightM: 12,
  }));
  const scene = sceneWith({
    source: { frequencyHz: 3e8, polarization: 'V' },
    receivers,
    ground: [
      { fromM: 0, ground: 'sea' },
      { fromM: 1300, ground: 'conductor' },
    ],
    tolerance: 0.5,
    mesh: { dxM: 150, dzM: 1, topM: 110, pade: [3, 4] },
  });
  const { plan } = right(planMesh(scene));

  it.each([[undefined], [[0, 900]]])(
    'get the field and the tangents of the reference march (%j)',
    (rangesM) => {
      const D = dual(real);
      const all = (rangesM ?? [0]).flatMap((_, i) => m.map((value, knot) => value + i * knot));
      const rates = all.map((_, i) => Math.cos(i));
      const propagator = right(createTunedPropagator(scene, plan, knotsM, { tapeDoubles: 5000 }, rangesM));
      const reference = propagator.reference(D, { m: all.map((value, i) => D.make(value, rates[i])) });
      const part = (take) => reference.map(({ re, im }) => ({ re: take(re), im: take(im) }));
      for (const mode of ['forward', 'reverse'] as const) {
        const { field, tangents } = right(propagator.jacobian({ m: all }, [{ m: rates }], mode));
        expect(relativeError(field, part(D.value))).toBeLessThan(1e-10);
        expect(relativeError(tangents[0], part(D.tangent))).toBeLessThan(1e-9);
      }
    },
  );

  it('are read afresh when the caller changes their heights in place', () => {
    const [used, fresh] = [0, 1].map(() => right(createPropagator(scene, plan, knotsM)));
    const receiverHeightsM = receivers.map(() => 12);
    used.field({ m, receiverHeightsM });
    receiverHeightsM[7] = 20;
    expect(used.field({ m, receiverHeightsM })).toEqual(fresh.field({ m, receiverHeightsM }));
  });
});

it('a sweep that cuts the steps short gets a lower order, which meets the tolerance', () => {
  const scene = sceneWith({
    source: { frequencyHz: 3e9, heightM: 25, beamWidthDeg: 1.5 },
    receivers: steps(8000, 60000, 209).map((rangeM) => ({ rangeM, heightM: 15 })),
    ground: 'sea',
    tolerance: 2e-2,
  });
  const { plan } = right(planMesh(scene, { upToGain: true }));
  expect(plan.pade[1]).toBeLessThan(8);
  const field = right(right(createPropagator(scene, plan, knotsM)).field({ m }));
  expect(relativeError(field, fieldOf({ ...scene, tolerance: 1e-3 }))).toBeLessThan(2e-2);
});
