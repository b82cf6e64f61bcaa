import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findDucts, mAt } from '../src/index.js';

const profiles = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 300, max: 340 })), { minLength: 2 })
  .map((points) => ({
    heightsM: points.map((_, i) => points.slice(0, i).reduce((sum, [gap]) => sum + gap, 0)),
    m: points.map(([, m]) => m),
  }));

describe('mAt', () => {
  it('is linear between the points and standard beyond them', () => {
    const profile = { heightsM: [10, 20, 60], m: [330, 320, 340] };
    const expected = [328.82, 330, 325, 320, 325, 340, 351.8];
    [0, 10, 15, 20, 30, 60, 160].forEach((z, i) => expect(mAt(profile, z)).toBeCloseTo(expected[i], 10));
  });

  it('takes one point as standard air through it', () => {
    expect(mAt({ heightsM: [0], m: [300] }, 100)).toBeCloseTo(311.8, 10);
  });

  it('passes through every point', () => {
    fc.assert(fc.property(profiles, (p) => p.heightsM.every((z, i) => mAt(p, z) === p.m[i])));
  });
});

describe('findDucts', () => {
  it('finds none where M never falls', () => {
    expect(findDucts({ heightsM: [0, 10, 20], m: [330, 330, 331] })).toEqual([]);
  });

  it('tells the types apart, from the ground up', () => {
    const profile = { heightsM: [0, 20, 100, 150, 400, 420, 450], m: [330, 326, 336, 320, 370, 365, 360] };
    expect(findDucts(profile)).toEqual([
      { type: 'surface', baseM: 0, topM: 20, deficit: 4, bottomM: 0 },
      { type: 'surface-based', baseM: 100, topM: 150, deficit: 16, bottomM: 0 },
      { type: 'elevated', baseM: 400, topM: 450, deficit: 10, bottomM: 350 },
    ]);
    expect(findDucts(profile, 5).map((duct) => duct.deficit)).toEqual([16, 10]);
  });

  it('counts the standard air under the first point', () => {
    const [duct] = findDucts({ heightsM: [100, 120], m: [340, 334.1] });
    expect(duct.type).toBe('elevated');
    expect(duct.bottomM).toBeCloseTo(50, 10);
  });

  it('accounts for every fall of M', () => {
    fc.assert(
      fc.property(profiles, (profile) => {
        const falls = profile.m.slice(1).reduce((sum, m, i) => sum + Math.max(0, profile.m[i] - m), 0);
        expect(findDucts(profile).reduce((sum, duct) => sum + duct.deficit, 0)).toBe(falls);
      }),
    );
  });

  it('bounds a region in which M is nowhere under its value at the top', () => {
    fc.assert(
      fc.property(profiles, (profile) => {
        for (const { type, bottomM, topM } of findDucts(profile)) {
          const inside = profile.m.filter(
            (_, i) => profile.heightsM[i] >= bottomM && profile.heightsM[i] <= topM,
          );
          expect(Math.min(...inside)).toBe(mAt(profile, topM));
          if (type === 'elevated') expect(mAt(profile, bottomM)).toBeCloseTo(mAt(profile, topM), 9);
          else expect(bottomM).toBe(0);
        }
      }),
    );
  });
});
