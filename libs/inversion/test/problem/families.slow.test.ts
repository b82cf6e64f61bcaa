import fc from 'fast-check';
import { mAt, shapeProfile } from 'ductwave/atmosphere';
import { checkJacobian } from 'ductwave/autodiff';
import type { FamilySettings } from 'ductwave/inversion';
import { paperHistory } from '#internal/inversion';
import { describe, expect, it } from 'vitest';
import { runs } from '../../../../tools/property-settings.js';
import { profilesOf } from '../../src/blocks/air/profiles.js';
import { FAMILIES, orThrow, scenarioWith, startOf } from './fixtures.js';

const airWith = (family: FamilySettings, nodesM?: number[]) =>
  orThrow(profilesOf(scenarioWith({ family, ...(nodesM && { nodesM }) })));
const M_AT_TOP = mAt(paperHistory()[0], 100);

function largestMiss(air: ReturnType<typeof airWith>, truth: (heightM: number) => number) {
  const m = air.profile.value(air.nearestTo({ heightsM: air.knotsM, m: air.knotsM.map(truth) }));
  return Math.max(...air.knotsM.map((z, i) => Math.abs(m[i] - M_AT_TOP - truth(z) + truth(100))));
}

describe.each(FAMILIES)('the $type family', (family) => {
  const air = airWith(family);

  it('holds the top node, and keeps its trials inside the bounds', () => {
    expect([air.knotsM[0], air.knotsM.at(-1)]).toEqual([0, 100]);
    for (let index = 0; index < 20; index++) {
      const x = air.trial(index);
      expect(air.profile.value(x).at(-1)).toBeCloseTo(M_AT_TOP, 9);
      expect(air.parameters.filter(({ min, max }, i) => !(min <= x[i] && x[i] <= max))).toEqual([]);
    }
  });

  it('has a compiled Jacobian and pull-back that agree with differences', () => {
    const { value, jacobian, pullBack } = air.profile;
    const scale = air.parameters.map((parameter) => parameter.scale);
    const { entries } = checkJacobian({ value, jacobian, vjp: pullBack }, air.trial(3), { scale });
    const misses = entries.map(({ claimed, estimate, input }) => Math.abs(claimed - estimate) * scale[input]);
    expect(Math.max(...misses)).toBeLessThan(1e-6);
  });

  it("has trials that do not depend on the scenario's profile below the top node", () => {
    const other = orThrow(profilesOf(scenarioWith({ family }, { profile: paperHistory()[20] })));
    for (const index of [0, 1, 2, 3, 4]) expect(other.trial(index)).toEqual(air.trial(index));
  });
});

describe('what a family can represent', () => {
  it('linear: any values on any grid, which gains a node on the ground', () => {
    const gaps = fc.array(fc.double({ min: 0.01, max: 30, noNaN: true }), { minLength: 2, maxLength: 12 });
    fc.assert(
      fc.property(gaps, (steps) => {
        const nodesM = steps.map((_, i) => steps.slice(0, i + 1).reduce((a, b) => a + b));
        const air = airWith({ type: 'linear' }, nodesM);
        expect(air.knotsM).toEqual([0, ...nodesM]);
        const m = air.profile.value(startOf({ unknowns: air.parameters }));
        air.knotsM.forEach((z, i) => expect(m[i]).toBeCloseTo(mAt(paperHistory()[0], z), 9));
      }),
      runs(15),
    );
  });

  it.each([3, 4, 10, 25])('%i B-splines: any cubic, on uneven nodes too', (count) => {
    const air = airWith({ type: 'b-spline', count }, [0, 1, 3, 10, 30, 100]);
    expect(air.parameters).toHaveLength(count);
    expect(largestMiss(air, (z) => 1e-4 * z ** 3 - 0.01 * z ** 2 + 0.3 * z)).toBeLessThan(1e-9);
  });

  it.each([40, 5])(
    'modes of %i profiles: each of them, with amounts of zero mean and unit variance',
    (count) => {
      const profiles = paperHistory().filter((_, i) => i % (40 / count) === 0);
      const air = airWith({ type: 'modes', profiles });
      // The history moves two values of N, and nothing else.
      expect(air.parameters).toHaveLength(2);
      for (const profile of profiles) expect(largestMiss(air, (z) => mAt(profile, z))).toBeLessThan(1e-9);
      const amounts = profiles.map(air.nearestTo);
      const meanOf = (of: (x: readonly number[]) => number) =>
        amounts.reduce((sum, x) => sum + of(x), 0) / count;
      const moments = [
        meanOf(([a]) => a),
        meanOf(([a]) => a * a),
        meanOf(([, b]) => b * b),
        meanOf(([a, b]) => a * b),
      ];
      expect(moments).toEqual([0, 1, 1, 0].map((value) => expect.closeTo(value, 9)));
    },
  );

  it.each([
    [{ shape: 'evaporation', ductHeightM: 13 }, [13]],
    [{ shape: 'surface', thicknessM: 37, deficit: 11 }, [37, 11]],
    [{ shape: 'elevated', baseM: 52, thicknessM: 18, deficit: 4 }, [52, 18, 4]],
  ] as const)('a named shape starts from the parameters of %j', (shape, values) => {
    const air = orThrow(
      profilesOf(scenarioWith({ family: { type: shape.shape } }, { profile: shapeProfile(shape) })),
    );
    // The family's corners are round, which may move them by a tenth of the knots' spacing.
    air.parameters.forEach(({ start }, i) => expect(Math.abs(start - values[i])).toBeLessThan(0.125));
  });

  it('the network: a smooth layer', () => {
    const layer = (z: number) => 0.118 * z - 8 * Math.tanh((z - 55) / 9);
    expect(largestMiss(airWith({ type: 'network' }), layer)).toBeLessThan(0.1);
  });

  it("a user's function that branches on a value, which cannot be traced", () => {
    const air = airWith({
      type: 'custom',
      family: {
        parameters: [{ name: 'a', start: 1, scale: 1, min: -Infinity, max: Infinity }],
        knotsM: [0, 100],
        m: (S, [a]) => [S.primal(a) > 0 ? S.mul(a, a) : S.mul(a, 5), S.zero],
      },
    });
    expect(air.profile.jacobian([3])).toEqual([[6], [0]]);
    expect(air.profile.pullBack([-3], [2, 0])).toEqual([10]);
  });
});

describe('the default nodes', () => {
  const topOf = (changes: object, family?: FamilySettings) =>
    orThrow(profilesOf({ ...scenarioWith(), ...changes, inversion: { family } })).knotsM.at(-1);

  it('reach the highest receiver, over the terrain', () => {
    expect(topOf({})).toBe(100);
    expect(topOf({ terrain: { rangesM: [0, 4000], heightsM: [200, 230] } })).toBe(130);
  });

  it('reach far enough to hold the ducts that the bounds allow', () => {
    expect(topOf({}, { type: 'evaporation', bounds: { ductHeightM: { min: 0, max: 80 } } })).toBe(200);
    expect(topOf({}, { type: 'surface', bounds: { thicknessM: { min: 10, max: 300 } } })).toBe(300);
  });
});
