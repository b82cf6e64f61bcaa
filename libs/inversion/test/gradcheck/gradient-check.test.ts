import { defineFunction, type Scalar } from 'ductwave/algebra';
import { checkScenarioGradient, type FamilySettings } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { EVERY_ERROR, orThrow, refusalOf, scenarioWith } from '../problem/fixtures.js';
import { check, verdictsOf, ALL_RIGHT } from './gradient-check-setup.js';

const FEW_NODES = [0, 30, 60, 100];

describe('gradcheck passes', () => {
  it.each(['second-difference', 'total-variation'] as const)(
    'with %s, an automatic γ and no phases',
    (regularizer) => {
      const scenario = scenarioWith({ nodesM: FEW_NODES, regularizer, gamma: 'auto' });
      expect(verdictsOf(orThrow(checkScenarioGradient(scenario, { amplitudeOnly: true })))).toEqual(
        ALL_RIGHT,
      );
    },
  );
});

it('gradcheck passes for every error of the site, with weather sensors and surveyed masts', () => {
  const receivers = [2000, 3000].flatMap((rangeM) => [12, 47].map((heightM) => ({ rangeM, heightM })));
  const found = check({ nodesM: [0, 30, 60] }, { receivers, uncertainty: EVERY_ERROR });
  expect(found.rows).toHaveLength(2 + 1 + 1 + 3 * 4 + 3 * 2 + 1);
  expect(found.rows.filter(({ reverse }) => reverse === 0)).toEqual([]);
  expect(verdictsOf(found)).toEqual(ALL_RIGHT);
});

describe('gradcheck fails', () => {
  const familyOf = (square: <A>(S: Scalar<A>, x: A) => A): FamilySettings => ({
    type: 'custom',
    family: {
      parameters: ['sound', 'planted'].map((name) => ({ name, start: 2, scale: 2, min: -9, max: 9 })),
      knotsM: [0, 50, 100],
      m: (S, [sound, planted]) => [sound, square(S, planted), S.of(12)],
    },
  });

  it('on a slope that is wrong by a thousandth, and names its unknown', () => {
    const square = defineFunction({
      name: 'square',
      value: (x) => x * x,
      slopes: (S, [x]) => [S.mul(x, 2.002)],
    });
    const found = check({ family: familyOf(square) });
    expect(found.verdict).toBe('wrong');
    expect(found.rows.map(({ name, verdict }) => `${name}: ${verdict}`)).toEqual([
      'sound: right',
      'planted: wrong',
    ]);
  });

  it('on a wrong second derivative alone', () => {
    const twice = defineFunction({ name: 'twice', value: (x) => 2 * x, slopes: () => [2.1] });
    const square = defineFunction({ name: 'square', value: (x) => x * x, slopes: (S, [x]) => [twice(S, x)] });
    const found = check({ family: familyOf(square) });
    expect([found.verdict, ...verdictsOf(found)]).toEqual(['wrong', ...ALL_RIGHT.with(4, 'wrong')]);
  });
});

it('shows differences of first and second order, until rounding takes over', () => {
  const { stepErrors } = check({ nodesM: FEW_NODES });
  const at = (step: number) => stepErrors.find((each) => Math.abs(each.step / step - 1) < 1e-9)!;
  expect(Math.log10(at(1e-2).oneSided / at(1e-3).oneSided)).toBeCloseTo(1, 1);
  expect(Math.log10(at(1).central / at(1e-1).central)).toBeCloseTo(2, 1);
  expect(at(1e-11).central).toBeGreaterThan(100 * at(1e-3).central);
});

it('refuses one receiver, whose loss is a constant', () => {
  const receivers = [{ rangeM: 5000, heightM: 50 }];
  expect(refusalOf(checkScenarioGradient(scenarioWith({}, { receivers })))).toContain(
    'two or more receivers',
  );
});
