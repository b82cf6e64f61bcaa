import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { mAt } from 'ductwave/atmosphere';
import { createPropagator, planMesh } from 'ductwave/propagation';
import { discretize } from '../src/discrete/problem.js';
import { singleLeg } from '../src/mesh/plan.js';
import { fieldOf, mast, relativeError, right, sceneWith, steps } from './scenes.js';

const knotsM = steps(0, 200, 21);
const sweep = steps(8000, 60000, 209).map((rangeM) => ({ rangeM, heightM: 15 }));
const source = { frequencyHz: 3e9, heightM: 25, beamWidthDeg: 1.5 };

/** A surface duct that weakens along the path. Above the knots it is the same everywhere. */
const airAt = (rangeM) => {
  const deficit = 25 - (10 * rangeM) / 60000;
  const bends = { heightsM: [0, 60, 100, 200], m: [340, 347, 347 - deficit, 340] };
  return { heightsM: knotsM, m: knotsM.map((z) => mAt(bends, z)) };
};

function setUp(rangesM, changes = {}) {
  const scene = sceneWith({ source, receivers: sweep, profile: airAt(0), ground: 'sea', ...changes });
  const changing = {
    ...scene,
    profilesAlongPath: rangesM.slice(1).map((rangeM) => ({ rangeM, profile: airAt(rangeM) })),
  };
  const { plan } = right(planMesh({ ...scene, tolerance: 2e-3 }, { variants: [changing], upToGain: true }));
  return { scene, changing, plan, m: rangesM.flatMap((rangeM) => airAt(rangeM).m) };
}

describe('air given at ranges', () => {
  it.each([
    ['13 ranges', steps(0, 60000, 13), {}],
    ['two ranges', [0, 60000], {}],
    ['ranges that end before the path', [0, 9000, 31000], {}],
    ['ranges that end beyond the path', [0, 20000, 150000], {}],
    ['one far mast', steps(0, 60000, 13), { receivers: mast(60000, steps(5, 90, 18)) }],
    ['a rough sea', steps(0, 60000, 13), { waves: { waveHeightM: 2 } }],
  ])('gives the field of the same profilesAlongPath within 2e-2, with %s', (_, rangesM, changes) => {
    const { scene, changing, plan, m } = setUp(rangesM, changes);
    const want = fieldOf({ ...changing, tolerance: 5e-3 });
    const propagator = right(createPropagator(scene, plan, knotsM, rangesM));
    expect(relativeError(right(propagator.field({ m })), want)).toBeLessThan(2e-2);
    const unchanging = right(propagator.field({ m: rangesM.flatMap(() => airAt(0).m) }));
    expect(relativeError(unchanging, want)).toBeGreaterThan(0.3);
  });

  it('gives the field of uniform air when it is the same at each', () => {
    const rangesM = steps(0, 60000, 13);
    // A stated step that divides every slab makes the two routes' steps the same.
    const { scene, plan } = setUp(rangesM, { mesh: { dxM: 250 } });
    const { m } = airAt(0);
    const [uniform, once, stacked] = [undefined, [0], rangesM].map((given) =>
      right(
        right(createPropagator(scene, plan, knotsM, given)).field({ m: (given ?? [0]).flatMap(() => m) }),
      ),
    );
    expect(once).toEqual(uniform);
    expect(relativeError(stacked, uniform)).toBeLessThan(1e-9);
  });

  it('keeps one length of step among even receivers, and factors once for each slab', () => {
    const rangesM = steps(0, 60000, 14);
    const { scene, plan } = setUp(rangesM);
    const route = discretize(scene, singleLeg(scene, plan), rangesM);
    const media = route.steps.map(({ medium }) => medium);
    const before = route.stations.get(8000).steps;
    expect(new Set(media.slice(before).map(({ dxM }) => dxM)).size).toBe(1);
    expect(new Set(media.slice(0, before)).size).toBe(4);
    expect(new Set(media).size).toBeLessThanOrEqual(27);
  });

  it('refuses bad ranges, a scene with profiles of its own, and too few values', () => {
    const { scene, changing, plan } = setUp([0, 60000]);
    const messageOf = (outcome) => (E.isLeft(outcome) ? outcome.left.message : 'accepted');
    for (const rangesM of [[], [10, 20], [0, 5, 5], [0, NaN], [0, Infinity]])
      expect(messageOf(createPropagator(scene, plan, knotsM, rangesM))).toMatch(/ranges must ascend from 0/);
    expect(messageOf(createPropagator(changing, plan, knotsM, [0, 100]))).toMatch(/profilesAlongPath/);
    const propagator = right(createPropagator(scene, plan, knotsM, [0, 100]));
    expect(messageOf(propagator.field({ m: airAt(0).m }))).toMatch(/21 knots, for each of the 2 ranges/);
  });
});
