import { mAt, shapeProfile } from 'ductwave/atmosphere';
import { forecast, forecastCoverage, sceneUnder } from 'ductwave/inversion';
import { coverage, simulate } from 'ductwave/propagation';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '#internal/inversion';
import { bandOf } from '../../src/forecast/band.js';
import { right, times, scene, airOf, estimate, wholeOf, withDeficits } from './forecast-setup.js';

const alongPath = [5, 12].map((deficit, i) => ({ rangeM: 20_000 * i, m: airOf(deficit) }));

describe('a forecast', () => {
  it('without draws is the simulation of the same air, and says how to get a band', () => {
    const { samples, warnings } = right(forecast(scene, estimate));
    expect(samples).toEqual(right(simulate({ ...scene, profile: wholeOf(5) })).samples);
    expect(warnings).toEqual([expect.stringContaining('--draws 40')]);
  });

  it('mixes the air along the path linearly, in the draws too', () => {
    const draws = times(2, () => ({ m: estimate.m, alongPath }));
    const { samples } = right(forecast({ ...scene, mixing: 'layers' }, { ...estimate, alongPath, draws }));
    const profilesAlongPath = [{ rangeM: 20_000, profile: wholeOf(12) }];
    right(simulate({ ...scene, profile: wholeOf(5), profilesAlongPath })).samples.forEach((sample, i) => {
      expect(samples[i].totalLossDb).toBe(sample.totalLossDb);
      expect(samples[i].band.totalLossDb.median).toBe(sample.totalLossDb);
    });
  });

  it('gives the power, and the share of the draws that meet the threshold', () => {
    const lossAt = (d) => right(simulate({ ...scene, profile: wholeOf(d) })).samples[0].totalLossDb;
    const link = { ...scene, budgetDbm: 60, thresholdDbm: 60 - lossAt(3) };
    const { samples, warnings } = right(forecast(link, withDeficits([6, 2, 4, 5])));
    expect(samples[0].band.thresholdProbability).toBe(0.75);
    expect(samples[0].band.powerDbm.low).toBeCloseTo(60 - lossAt(2), 9);
    expect(samples[0].band.powerDbm.high).toBeCloseTo(60 - lossAt(6), 9);
    expect(warnings).toEqual([expect.stringContaining('about 60% and not 95%')]);
  });

  it.each([
    [{}, { status: 'ambiguous' }, 'status is ambiguous'],
    [{ receivers: [{ rangeM: 9000, heightM: 90 }] }, {}, 'above the top node at 50 m'],
    [{ terrain: { rangesM: [0, 9000, 20_000], heightsM: [0, 0, 30] } }, {}, 'reaches 75 m'],
    [{ receivers: [{ rangeM: 30_000, heightM: 9 }] }, { alongPath }, 'only to 20000 m'],
  ])('warns of what it cannot vouch for: %#', (ofScene, ofEstimate, words) => {
    const { warnings } = right(forecast({ ...scene, ...ofScene }, { ...estimate, ...ofEstimate }));
    expect(warnings).toContainEqual(expect.stringContaining(words));
  });

  it.each([
    [{ status: 'failed' }, 'No profile was fitted'],
    [{ status: 'too-few-receivers' }, 'No profile was fitted'],
    [{ status: 'misfit', warningCodes: ['unfitted'] }, 'No profile was fitted'],
    [{ m: [330, NaN, 333] }, 'm needs a number'],
    [{ draws: [{ m: estimate.m }, { m: [1] }] }, 'draws[1].m'],
    [{ alongPath: alongPath.toReversed() }, 'ascending ranges'],
  ])('refuses %j', (change, words) => {
    const left = { kind: 'bad-estimate', message: expect.stringContaining(words) };
    const bad = { ...estimate, ...change };
    expect(forecast(scene, bad)).toMatchObject({ left });
    expect(forecastCoverage(scene, bad, { rangesM: [1000], heightsM: [5] })).toMatchObject({ left });
  });
});

it.each([
  [20, 19 / 21],
  [40, 0.95],
  [200, 0.95],
])('the band of %i draws of a skewed law holds %f of it on average', (count, expected) => {
  const random = seededRandom(count);
  const shares = times(2000, () => {
    const { low, high } = bandOf(
      scene,
      times(count, () => -Math.log(1 - random.uniform(0, 1))),
    ).totalLossDb;
    return Math.exp(-low) - Math.exp(-high);
  });
  expect(shares.reduce((a, b) => a + b) / shares.length).toBeCloseTo(expected, 2);
});

it('leaves the air above the top node its shape', () => {
  const profile = shapeProfile({ shape: 'elevated', baseM: 300, thicknessM: 80, deficit: 20 });
  const whole = sceneUnder({ ...scene, profile }, estimate).profile;
  expect(mAt(whole, 300) - mAt(whole, 380)).toBeCloseTo(20, 9);
});

describe('a forecast map', () => {
  const grid = { rangesM: [10_000, 20_000], heightsM: [-5, 5, 20] };

  it('is the coverage of the same air, with a band over the draws’ maps, and blank under the ground', () => {
    const link = { ...scene, budgetDbm: 60, thresholdDbm: -200 };
    const map = right(forecastCoverage(link, withDeficits([3, 5, 7]), grid));
    const maps = [3, 5, 7].map((d) => right(coverage({ ...link, profile: wholeOf(d) }, grid)).totalLossDb);
    expect(map.totalLossDb).toEqual(maps[1]);
    for (const cell of [1, 2, 4, 5]) {
      const lossesDb = maps.map((each) => each[cell]);
      expect(map.band.totalLossDb.low[cell]).toBeCloseTo(Math.min(...lossesDb), 4);
      expect(map.band.powerDbm.low[cell]).toBeCloseTo(60 - Math.max(...lossesDb), 4);
    }
    expect([...map.band.thresholdProbability]).toEqual([NaN, 1, 1, NaN, 1, 1]);
  });

  it('refuses more cells than it can hold for every draw', () => {
    const large = { rangesM: times(2000, (i) => i + 1), heightsM: times(1000, (i) => i) };
    const { left } = forecastCoverage(scene, withDeficits(times(40, () => 5)), large);
    expect(left.message).toContain('Use fewer');
  });
});
