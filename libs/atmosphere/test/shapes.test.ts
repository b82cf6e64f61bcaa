import { dual, real } from 'ductwave/algebra';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findDucts, mAt, shapeM, shapeProfile } from '../src/index.js';

const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('named shapes', () => {
  it('gives standard air no duct', () => {
    const profile = shapeProfile({ shape: 'standard', m0: 315 });
    expect(mAt(profile, 1000)).toBeCloseTo(433, 10);
    expect(findDucts(profile)).toEqual([]);
  });

  it('tabulates the evaporation duct within 0.002 M of its formula', () => {
    fc.assert(
      fc.property(between(0, 40), between(0, 1000), (ductHeightM, z) => {
        const exact = 330 + 0.125 * (z - ductHeightM * Math.log(1 + z / 1.5e-4));
        const profile = shapeProfile({ shape: 'evaporation', ductHeightM });
        expect(Math.abs(mAt(profile, z) - exact)).toBeLessThan(0.002);
      }),
    );
  });

  it.each([
    [
      { shape: 'evaporation', ductHeightM: 14 },
      { baseM: 0, topM: 14 },
    ],
    [
      { shape: 'surface', thicknessM: 30, deficit: 8 },
      { baseM: 0, topM: 30, deficit: 8 },
    ],
    [
      { shape: 'surface-based', baseM: 100, thicknessM: 50, deficit: 20 },
      { baseM: 100, topM: 150, deficit: 20 },
    ],
    [
      { shape: 'elevated', baseM: 500, thicknessM: 50, deficit: 11.8 },
      { baseM: 500, topM: 550, bottomM: 400 },
    ],
  ])('finds %o again as a duct of its type', (shape, expected) => {
    const ducts = findDucts(shapeProfile(shape));
    expect(ducts.map((duct) => duct.type)).toEqual([shape.shape]);
    for (const [key, value] of Object.entries(expected)) expect(ducts[0][key]).toBeCloseTo(value, 9);
  });

  it.each(['baseM', 'thicknessM', 'deficit'])('differentiates a layer in its %s', (name) => {
    const D = dual(real);
    const layer = { shape: 'elevated', baseM: 40, thicknessM: 25, deficit: 9 };
    for (const z of [10, 50, 90]) {
      const at = (value) => shapeM(real, { ...layer, [name]: value }, z);
      const slope = D.tangent(shapeM(D, { ...layer, [name]: D.make(layer[name], 1) }, z));
      expect(slope).toBeCloseTo((at(layer[name] + 1e-4) - at(layer[name] - 1e-4)) / 2e-4, 8);
    }
  });
});
