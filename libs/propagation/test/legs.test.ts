import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shapeProfile } from 'ductwave/atmosphere';
import { runs } from '../../../tools/property-settings.js';
import { interpolatedAt } from '../src/discrete/probe.js';
import { between, mast, relativeError, sceneWith } from './scenes.js';
import { inLegs, onOneMesh, sources, cuts, HEIGHTS_M } from './legs-setup.js';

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
const grounds = fc.constantFrom('conductor', 'sea', 'fresh-water', 'medium-dry-ground', [
  { fromM: 0, ground: 'wet-ground' },
  { fromM: 7000, ground: 'sea' },
]);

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
