import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { complex, dot, real } from 'ductwave/algebra';
import { shapeProfile } from 'ductwave/atmosphere';
import { createPropagator, planMesh, simulate } from 'ductwave/propagation';
import { runs } from '../../../tools/property-settings.js';
import { interpolatedAt } from '../src/discrete/probe.js';
import { plannerOf, refine } from '../src/mesh/refine.js';
import { taskOf } from '../src/mesh/task.js';
import { between, LIGHT_M_PER_S, mast, relativeError, right, sceneWith, steps, vacuum } from './scenes.js';

const C = complex(real);

/** The field with the path cut at these shares of its length, whatever that costs. */
function inLegs(scene, shares) {
  const endM = Math.max(...scene.receivers.map(({ rangeM }) => rangeM));
  const cuts = [0, ...shares.map((share) => share * endM), endM];
  const legs = cuts.slice(1).map((toM, i) => ({ fromM: cuts[i], toM, followedSlope: 0.2 }));
  const task = { ...taskOf(scene), mayLowerOrder: true };
  return right(refine(task, plannerOf(task, legs))).fields[0];
}

const onOneMesh = (scene) =>
  right(right(createPropagator(scene, right(planMesh(scene)).plan, [0])).field({ m: [scene.profile.m[0]] }));

const airs = fc
  .oneof(
    fc.constant({ shape: 'standard' }),
    fc.record({ shape: fc.constant('evaporation'), ductHeightM: between(5, 30) }),
    fc.record({
      shape: fc.constant('elevated'),
      baseM: between(0, 150),
      thicknessM: between(10, 60),
      deficit: between(2, 30),
    }),
  )
  .map(shapeProfile);

const sources = fc.record({
  frequencyHz: between(8, 9.6).map((power) => 10 ** power),
  heightM: between(3, 150),
  beamWidthDeg: between(1, 20),
  polarization: fc.constantFrom('H', 'V'),
});
const grounds = fc.constantFrom('conductor', 'sea', 'fresh-water', 'medium-dry-ground', [
  { fromM: 0, ground: 'wet-ground' },
  { fromM: 7000, ground: 'sea' },
]);
const cuts = fc.tuple(between(0.005, 0.05), between(0.1, 0.4), between(0.5, 0.8), between(0.9, 0.99));
const HEIGHTS_M = [2, 11, 37, 80];

describe('a path cut into legs gives the field of one mesh', () => {
  it('over level ground, at near and far receivers', () =>
    fc.assert(
      fc.property(sources, airs, grounds, cuts, (source, profile, ground, shares) => {
        const scene = sceneWith({
          source,
          profile,
          ground,
          receivers: [4000, 13_000, 30_000].flatMap((x) => mast(x, HEIGHTS_M)),
        });
        const [got, want] = [inLegs(scene, shares), onOneMesh({ ...scene, tolerance: 1e-4 })];
        for (const at of [0, 4, 8])
          expect(relativeError(got.slice(at, at + 4), want.slice(at, at + 4))).toBeLessThan(1e-3);
      }),
      runs(8),
    ));

  it('through air that changes along the path', () =>
    fc.assert(
      fc.property(sources, airs, airs, cuts, (source, profile, further, shares) => {
        const profilesAlongPath = [
          { rangeM: 6000, profile },
          { rangeM: 16_000, profile: further },
        ];
        const scene = sceneWith({
          source,
          profile,
          profilesAlongPath,
          receivers: mast(20_000, HEIGHTS_M),
          tolerance: 3e-3,
        });
        expect(relativeError(inLegs(scene, shares), onOneMesh({ ...scene, tolerance: 3e-4 }))).toBeLessThan(
          3e-3,
        );
      }),
      runs(3),
    ));

  it('over hills, but for a common phase', () =>
    fc.assert(
      fc.property(
        sources,
        fc.array(between(0, 60), { minLength: 21, maxLength: 21 }),
        cuts,
        (source, heightsM, shares) => {
          const scene = sceneWith({
            source: { ...source, frequencyHz: source.frequencyHz / 4 },
            profile: shapeProfile({ shape: 'standard' }),
            ground: 'medium-dry-ground',
            terrain: { rangesM: steps(0, 20_000, 21), heightsM },
            receivers: mast(20_000, HEIGHTS_M),
          });
          const [got, want] = [inLegs(scene, shares), onOneMesh({ ...scene, tolerance: 2e-3 })];
          const turn = C.cis(
            C.arg(
              dot(
                C,
                got.map((z) => C.conj(z)),
                want,
              ),
            ).re,
          );
          expect(
            relativeError(
              got.map((z) => C.mul(z, turn)),
              want,
            ),
          ).toBeLessThan(2e-2);
        },
      ),
      runs(4),
    ));
});

it('a high antenna over a long path gives two rays, phase and all, on rows that one mesh would find far too coarse', () => {
  const [frequencyHz, heightM, rangeM] = [5e9, 2000, 60_000];
  const k = (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
  const receivers = mast(rangeM, [7.3, 31, 64.2]);
  const scene = sceneWith({ source: { frequencyHz, heightM, beamWidthDeg: 10 }, profile: vacuum, receivers });
  const ray = (riseM) => {
    const pathM = Math.hypot(rangeM, riseM);
    const beam = 2 ** (-((riseM / pathM / Math.sin(Math.PI / 36)) ** 2) / 2);
    return C.scale(
      C.cis(k * (pathM - rangeM) - Math.PI / 4),
      beam * (rangeM / pathM) * Math.sqrt(k / (2 * Math.PI * pathM)),
    );
  };
  const want = receivers.map(({ heightM: z }) => C.sub(ray(z - heightM), ray(z + heightM)));
  const { samples, warnings } = right(simulate(scene));
  expect(warnings).toEqual([]);
  expect(relativeError(samples, want)).toBeLessThan(1e-3);

  const task = taskOf(scene);
  const [whole, middle] = plannerOf(task, [
    { fromM: 0, toM: rangeM, followedSlope: 0.2 },
    { fromM: 0.25 * rangeM, toM: 0.3 * rangeM, followedSlope: 0.2 },
  ])({ relative: 1e-3, floor: 1e-3 });
  expect(middle.plan.dzM).toBeGreaterThan(4 * whole.plan.dzM);
});

it.each([-1, 1])('a field is interpolated through a conductor by its image of sign %d', (mirror) => {
  const wave = (row) => (mirror < 0 ? Math.sin : Math.cos)(0.4 * row);
  const parts = Float64Array.from({ length: 80 }, (_, i) => wave(i >> 1) * (1 + (i % 2)));
  for (const position of [0, 0.3, 2.5, 7, 20.9]) {
    const { re, im } = interpolatedAt(parts, position, mirror);
    expect(re).toBeCloseTo(wave(position), 7);
    expect(im).toBeCloseTo(2 * wave(position), 6);
  }
});
