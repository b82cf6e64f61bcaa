import { defineFunction } from 'ductwave/algebra';
import { checkScenarioGradient, type FamilySettings, type Scenario } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { orThrow, refusalOf, scenarioWith } from '../problem/fixtures.js';

const check = (...args: Parameters<typeof checkScenarioGradient>) => orThrow(checkScenarioGradient(...args));
const namesOf = ({ rows }: ReturnType<typeof check>) => rows.map(({ name }) => name);

const link = (family?: FamilySettings, rest: Partial<Scenario> = { budgetDbm: 60 }): Scenario => ({
  ...scenarioWith(),
  receivers: [{ rangeM: 8000, heightM: 6 }],
  uncertainty: { budgetDb: 2 },
  inversion: { family },
  ...rest,
});
const moving = (inversion: Scenario['inversion']): Scenario => ({
  ...scenarioWith(),
  receivers: [],
  receiversMove: true,
  inversion,
});

describe('gradcheck in decibels', () => {
  it.each([undefined, 'loss', 'total-loss'] as const)(
    'passes for one link, with readings of %s',
    (readings) => {
      const found = check(link({ type: 'evaporation' }), { readings });
      expect(namesOf(found)).toEqual(['ductHeightM', 'stability', 'budgetDb']);
      expect(found.verdict).toBe('right');
    },
  );

  it('checks each kind of duct where the kind is open', () => {
    const found = check(link());
    expect(namesOf(found)).toEqual(
      expect.arrayContaining(['evaporation: stability', 'surface: deficit', 'surface-based: baseM']),
    );
    expect([found.comparisons.length, found.verdict]).toEqual([15, 'right']);
  });

  it.each(['surface-based', 'linear'] as const)(
    'passes for clutter in %s air along a made-up run',
    (type) => {
      const scenario = moving({ family: { type }, nodesM: [0, 30, 60, 100], rangesM: [0, 6000] });
      const found = check(scenario, { readings: 'clutter' });
      expect(namesOf(found)).toEqual(
        expect.arrayContaining(['clutterDb', 'noiseFloorDb', expect.stringContaining('[6000]')]),
      );
      expect(found.rows.filter(({ reverse }) => reverse === 0)).toEqual([]);
      expect(found.warnings).toContainEqual(expect.stringMatching(/8 made-up places.* 6000 m/));
      expect(found.verdict).toBe('right');
    },
  );

  it('takes given places with no warning, and power with no budget by its differences', () => {
    const positions = [2000, 3000, 4000].map((rangeM) => ({ rangeM, heightM: 10 }));
    const found = check(moving({ family: { type: 'surface' } }), { positions });
    expect(namesOf(found)).toContain('budgetDbm');
    expect([found.verdict, found.warnings]).toEqual(['right', []]);
  });

  it('fails on a slope that is wrong by a thousandth', () => {
    const same = defineFunction({ name: 'same', value: (x) => x, slopes: () => [1.001] });
    const found = check(
      link({
        type: 'custom',
        family: {
          parameters: [{ name: 'planted', start: 2, scale: 2, min: -9, max: 9 }],
          knotsM: [0, 50, 100],
          m: (S, [planted]) => [same(S, planted), S.of(4), S.of(12)],
        },
      }),
    );
    expect([found.verdict, ...found.rows.map(({ verdict }) => verdict)]).toEqual(['wrong', 'wrong', 'right']);
  });

  it('refuses one power with no budget, and amplitudes of decibels', () => {
    expect(refusalOf(checkScenarioGradient(link(undefined, {})))).toContain('give budgetDbm');
    expect(refusalOf(checkScenarioGradient(link(), { readings: 'loss', amplitudeOnly: true }))).toContain(
      'no phase',
    );
  });
});
