import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { findDucts, mAt, shapeProfile } from '../src/index.js';
import { mixLayers } from '../src/internal.js';

const HEIGHTS_M = Array.from({ length: 300 }, (_, i) => 3.7 * i);
const largestGap = (a, b) => Math.max(...HEIGHTS_M.map((z) => Math.abs(mAt(a, z) - mAt(b, z))));
const added = (...shapes) => {
  const parts = shapes.map(shapeProfile);
  const heightsM = [...new Set(parts.flatMap((part) => part.heightsM))].sort((a, b) => a - b);
  return {
    heightsM,
    m: heightsM.map((z) => parts.reduce((m, part) => m + mAt(part, z) - 330 - 0.118 * z, 330 + 0.118 * z)),
  };
};
const layers = fc.record({
  baseM: fc.integer({ min: 0, max: 600 }),
  thicknessM: fc.integer({ min: 10, max: 150 }),
  deficit: fc.integer({ min: 0, max: 50 }),
});

it('one layer moves, thickens and strengthens evenly', () =>
  fc.assert(
    fc.property(layers, layers, fc.integer({ min: 0, max: 10 }), (from, to, tenths) => {
      const share = tenths / 10;
      const between = Object.fromEntries(
        Object.keys(from).map((key) => [key, from[key] + share * (to[key] - from[key])]),
      );
      const [a, b, want] = [from, to, between].map((layer) => shapeProfile({ shape: 'elevated', ...layer }));
      expect(largestGap(mixLayers(a, b, share), want)).toBeLessThan(1e-9);
    }),
    runs(200),
  ));

it('a layer with no partner fades where it is', () => {
  const [a, b] = [
    shapeProfile({ shape: 'elevated', baseM: 200, thicknessM: 50, deficit: 30 }),
    shapeProfile({ shape: 'standard' }),
  ];
  for (const z of HEIGHTS_M)
    expect(mAt(mixLayers(a, b, 0.25), z)).toBeCloseTo(0.75 * mAt(a, z) + 0.25 * mAt(b, z), 9);
});

it('an evaporation duct stays at the sea while the layer above it rises', () => {
  const air = (ductHeightM, baseM) =>
    added({ shape: 'evaporation', ductHeightM }, { shape: 'elevated', baseM, thicknessM: 40, deficit: 25 });
  const [low, high, ...others] = findDucts(mixLayers(air(10, 150), air(20, 350), 0.5));
  expect([low.type, high.baseM, high.topM, others]).toEqual(['evaporation', 250, 290, []]);
  expect(low.topM).toBeCloseTo(15, 0);
});

it('of two layers, the one nearer in height becomes the single layer further on', () => {
  const layer = (baseM) => ({ shape: 'elevated', baseM, thicknessM: 40, deficit: 20 });
  const ducts = findDucts(mixLayers(added(layer(100), layer(800)), added(layer(900)), 0.5));
  expect(ducts.at(-1)).toMatchObject({ baseM: 850, topM: 890 });
  expect(ducts[0].baseM).toBeLessThan(110);
});
