import { shapeProfile } from 'ductwave/atmosphere';
import { designLink, invert, type Scenario } from 'ductwave/inversion';
import { expect, it } from 'vitest';
import { mean } from '../../src/support/sequences.js';
import { orThrow } from '../problem/fixtures.js';
import { parameterOf, readingsUnder } from './made-up.js';

const link: Scenario = {
  source: { frequencyHz: 6e9, heightM: 5, beamWidthDeg: 2, tiltDeg: 0, polarization: 'H' },
  receivers: [3, 9].map((heightM) => ({ rangeM: 35_000, heightM })),
  profile: shapeProfile({ shape: 'standard' }),
  budgetDbm: 60,
  uncertainty: { budgetDb: 2, levelDb: 1 },
  inversion: { family: { type: 'evaporation' } },
};

it('a duct whose height is known is listed, however uncertain its deficit', () => {
  const readings = readingsUnder(link, shapeProfile({ shape: 'evaporation', ductHeightM: 14 }), 'power');
  const estimate = orThrow(invert(link, { time: 0, readings }));
  const { value, sigma, determined } = parameterOf(estimate, 'ductHeightM');
  expect([determined, estimate.ducts.length]).toEqual([true, 1]);
  const [{ topM, topSigmaM, probability }] = estimate.ducts;
  expect(Math.abs(topM - value)).toBeLessThan(sigma!);
  expect(Math.abs(Math.log(topSigmaM! / sigma!))).toBeLessThan(0.3);
  expect(probability).toBeGreaterThan(0.975);
});

it('no duct is listed for a link in standard air', () => {
  const readings = readingsUnder(link, link.profile, 'power');
  expect(orThrow(invert(link, { time: 0, readings })).ducts).toEqual([]);
});

it('a design counts the ducts that are missed with confidence', () => {
  const { current } = orThrow(designLink(link, { frequenciesHz: [] }));
  const [low, highest] = [current.spans[2], current.spans.at(-1)!];
  expect(highest.rmsErrorM).toBeGreaterThan(10);
  expect(highest.ambiguousShare + highest.wrongShare).toBeGreaterThan(0.5);
  expect(low.wrongShare).toBeLessThan(0.05);
  expect(current.wrongShare).toBeCloseTo(
    mean(current.spans.flatMap(({ trials, wrongShare }) => Array(trials).fill(wrongShare))),
    9,
  );
});
