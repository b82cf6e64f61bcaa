import { mAt } from 'ductwave/atmosphere';
import {
  createInverter,
  createTracker,
  invert,
  type Estimate,
  type Measurements,
  type Scenario,
} from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/synthetic/random.js';
import { refusalOf } from '../problem/fixtures.js';
import { estimatesOf, track } from './scoring.js';
import { hearAtSite, honesty, leaning, ORDINARY, withPhases } from './sites.js';
import { hearAll, histories, range, right, rms, scenarioFrom, standard } from './synthetic.js';

const truths = range(20).map(histories['swaying layer']);
const perfect = scenarioFrom(truths[0]);
const sound = hearAll(perfect, truths);
const tracked = (scenario: Scenario, series: readonly Measurements[], method?: 'lbfgsb') =>
  estimatesOf(track(right(createTracker(scenario, { method })), series));
const parameter = ({ parameters }: Estimate, name: string) => parameters.find((each) => each.name === name)!;

function expectHonest(estimates: readonly Estimate[], actual = truths, missAtMost = 1.5) {
  const { miss, inBand, ok } = honesty(actual, estimates);
  expect(miss).toBeLessThan(missAtMost);
  expect(inBand).toBeGreaterThanOrEqual(0.88);
  expect(ok).toBeGreaterThanOrEqual(0.9);
}

describe('errors of the site that the scenario declares', () => {
  it.each([-0.09, 0.04])('a lean of %d° is learnt, with its error bar', (leanDeg) => {
    const scenario = { ...perfect, uncertainty: { profile: 0.5, mastLeanDeg: 0.05 } };
    const estimates = tracked(
      scenario,
      sound.map((step) => leaning(perfect, leanDeg, step)),
    );
    const { value, sigma, determined } = parameter(estimates.at(-1)!, 'mastLeanDeg[0]');
    expectHonest(estimates);
    expect([Math.abs(value - leanDeg) < 3 * sigma!, determined]).toEqual([true, true]);
  });

  it('an ordinary survey and calibration leave the air known, and each height within its error bar', () => {
    const runs = [1, 2, 3].map((seed) => {
      const { series, sites } = hearAtSite(perfect, ORDINARY, truths, seed);
      return { scene: sites[0].scene, estimates: tracked({ ...perfect, uncertainty: ORDINARY }, series) };
    });
    expectHonest(
      runs.flatMap(({ estimates }) => estimates),
      runs.flatMap(() => truths),
    );
    const scores = runs.flatMap(({ scene, estimates }) =>
      [
        ['antennaHeightM', scene.source.heightM] as const,
        ...scene.receivers.map(({ heightM }, i) => [`receiverHeightM[${i}]`, heightM] as const),
      ].map(
        ([name, truth]) =>
          (parameter(estimates.at(-1)!, name).value - truth) / parameter(estimates.at(-1)!, name).sigma!,
      ),
    );
    expect(Math.abs(Math.log(rms(scores)))).toBeLessThan(0.4);
  });

  it("a lean is found with no first guess, and by the paper's method", () => {
    const scenario = { ...perfect, uncertainty: { mastLeanDeg: 0.03 } };
    const { value, sigma } = parameter(
      right(invert(scenario, leaning(perfect, 0.05, sound[5]))),
      'mastLeanDeg[0]',
    );
    expect(Math.abs(value - 0.05)).toBeLessThan(3 * sigma!);
    const byPaper = tracked(
      scenario,
      sound.slice(0, 3).map((step) => leaning(perfect, 0.01, step)),
      'lbfgsb',
    );
    expect(parameter(byPaper[2], 'mastLeanDeg[0]').value).toBeCloseTo(0.01, 2);
  });

  it('masts whose ranges are paced, or not stated, do not mislead', () => {
    const receivers = [3500, 6000].flatMap((rangeM) =>
      [3, 20, 40, 60, 80, 100].map((heightM) => ({ rangeM, heightM })),
    );
    const { series } = hearAtSite({ ...perfect, receivers }, { mastRangeM: 0.5 }, truths, 1);
    for (const uncertainty of [{ mastRangeM: 0.5 }, undefined])
      expectHonest(tracked({ ...perfect, receivers, uncertainty }, series));
    expect(right(createTracker({ ...perfect, receivers })).warningCodes).toEqual([
      'perfect-site',
      'unsurveyed-masts',
    ]);
  });

  it('surveyed masts do not take a constant added to M for a change of its shape', () => {
    const receivers = [3500, 6000].flatMap((rangeM) =>
      [3, 20, 40, 60, 80, 100].map((heightM) => ({ rangeM, heightM })),
    );
    const scenario = { ...perfect, receivers, uncertainty: { profile: 0.5, mastRangeM: 0.003 } };
    const drifting = truths.map(({ heightsM, m }, t) => ({ heightsM, m: m.map((value) => value + 0.5 * t) }));
    expectHonest(tracked(scenario, hearAtSite(scenario, scenario.uncertainty, drifting, 1).series));
  });
});

describe('the tide', () => {
  const { series, sites } = hearAtSite(perfect, { waterLevelM: 0.6 }, truths, 4);
  const gauged = series.map((step, t) => ({ ...step, waterLevelM: sites[t].waterLevelM }));
  const scoresOf = (estimates: readonly Estimate[]) =>
    estimates.map(
      (each, t) =>
        (parameter(each, 'waterLevelM').value - sites[t].waterLevelM) / parameter(each, 'waterLevelM').sigma!,
    );

  it('is followed with no gauge', () => {
    const estimates = tracked({ ...perfect, uncertainty: { profile: 0.5, waterLevelM: 0.6 } }, series);
    expectHonest(estimates);
    expect(rms(scoresOf(estimates))).toBeLessThan(1.6);
    expect(parameter(estimates[19], 'waterLevelM').determined).toBe(true);
  });

  it('is followed through a gap in the gauge, and smoothed across it', () => {
    const tracker = right(createTracker(perfect));
    const steps = track(
      tracker,
      gauged.map((step, t) => (t > 7 && t < 13 ? series[t] : step)),
    );
    for (const estimates of [estimatesOf(steps), tracker.smooth(steps)]) {
      expectHonest(estimates);
      expect(rms(scoresOf(estimates))).toBeLessThan(1.6);
    }
  });

  it('may fall further than the first mesh allows for', () => {
    const low = {
      ...perfect,
      source: { ...perfect.source, heightM: 15 },
      receivers: perfect.receivers.map((each) => ({ ...each, heightM: each.heightM + 5 })),
    };
    const fallen = hearAll(low, truths).map((step) => ({ ...step, waterLevelM: -5 }));
    expectHonest(
      tracked(perfect, [
        ...sound.slice(0, 5).map((step) => ({ ...step, waterLevelM: 0 })),
        ...fallen.slice(5),
      ]),
    );
  });

  it.each([
    [12, 'covers the antenna'],
    [-300, 'Check its unit'],
    [NaN, 'Check its unit'],
  ])('of %d m is refused', (waterLevelM, cause) => {
    expect(refusalOf(invert(perfect, { ...series[0], waterLevelM }))).toMatch(
      new RegExp(`^bad-measurements.*${cause}`),
    );
  });
});

describe('weather sensors', () => {
  const drifting = truths.map(({ heightsM, m }, t) => ({
    heightsM,
    m: m.map((value) => value - 6 + 0.8 * t),
  }));
  const { normal } = seededRandom(1);
  const series = hearAll(perfect, drifting).map((step, t) => ({
    ...step,
    weather: [2, 100].map((heightM) => ({ heightM, m: mAt(drifting[t], heightM) + 0.7 * normal() })),
  }));
  const scenario = { ...perfect, uncertainty: { weather: 0.7 } };
  const tracker = right(createTracker(scenario));

  it('make M absolute, and free the top node', () => {
    const estimates = [...estimatesOf(track(tracker, series)), right(invert(scenario, series[19]))];
    expectHonest(estimates, [...drifting, drifting[19]], 1);
    for (const { absolute, m, sigma } of estimates.slice(-2)) {
      expect(absolute).toBe(true);
      expect(Math.abs(m[20] - mAt(drifting[19], 100))).toBeLessThan(3 * sigma![20]);
      expect(sigma![20]).toBeLessThan(1);
    }
  });

  it('may join a run, which can then be stored and smoothed', () => {
    const steps = track(
      tracker,
      series.map((step, t) => ({ ...step, weather: t < 6 ? undefined : step.weather })),
    );
    const smoothed = tracker.smooth(steps);
    expect(smoothed.map(({ absolute }) => absolute ?? false)).toEqual(range(20).map((t) => t >= 6));
    expectHonest(smoothed, [...truths.slice(0, 6), ...drifting.slice(6)]);
    const restored = right(
      right(createTracker(scenario)).restore(JSON.parse(JSON.stringify(steps[9].state))),
    );
    expect(right(tracker.step(restored, series[10]))).toEqual(steps[10]);
  });

  it('leave the level undetermined until one has reported', () => {
    expect(right(tracker.step(tracker.initial, { ...series[0], weather: [] })).estimate.warningCodes).toEqual(
      ['undetermined'],
    );
  });

  it('that contradict the radio are flagged', () => {
    const { state } = track(tracker, series.slice(0, 8))[7];
    const [low, high] = series[8].weather;
    const { status, warningCodes } = right(
      tracker.step(state, { ...series[8], weather: [{ ...low, m: low.m + 40 }, high] }),
    ).estimate;
    expect([status, warningCodes]).toEqual(['misfit', ['weather-misfit']]);
  });
});

describe('errors of the site that the scenario does not declare', () => {
  const conjugated = sound.map((step) => withPhases(step, (phaseRad) => -phaseRad));
  const causesOf = (estimates: readonly Estimate[]) =>
    new Set(
      estimates.flatMap(({ warningCodes }) =>
        warningCodes!.filter((code) => !['misfit', 'jump', 'poor-fit', 'set-aside'].includes(code)),
      ),
    );

  it.each<[string, readonly Measurements[], string[]?]>([
    ['mast-lean', sound.map((step) => leaning(perfect, 0.05, step))],
    ['mast-lean', sound.map((step, t) => leaning(perfect, t < 6 ? 0 : -0.04, step))],
    ['water-level', hearAtSite(perfect, { waterLevelM: 0.6 }, truths, 4).series, ['antenna-height']],
    ['iq-convention', conjugated],
  ])('are flagged and named: %s', (cause, series, alike = []) => {
    const estimates = tracked(perfect, series);
    expect(honesty(truths, estimates).wrongYetOk).toBeLessThanOrEqual(0.05);
    expect(estimates.filter(({ status, snrDb }) => status === 'ok' && snrDb! < 15)).toEqual([]);
    expect(causesOf(estimates)).toEqual(new Set([cause, ...alike]));
    const likeliest = estimates.flatMap((estimate) => [...causesOf([estimate])].slice(0, 1));
    expect(new Set(likeliest)).toEqual(new Set([cause]));
  });

  it("are flagged by invert and by the paper's method too", () => {
    const series = sound.slice(0, 6).map((step) => leaning(perfect, 0.05, step));
    for (const { status, warningCodes } of [
      right(right(createInverter(perfect)).invert(series[0])),
      ...tracked(perfect, series, 'lbfgsb'),
    ])
      expect([status, warningCodes]).toEqual(['misfit', ['mast-lean']]);
  });

  it('stop being flagged once they are mended', () => {
    const estimates = tracked(
      perfect,
      sound.map((step, t) => leaning(perfect, t < 6 ? 0.05 : 0, step)),
    );
    expect(estimates.slice(-5).map(({ status }) => status)).toEqual(Array(5).fill('ok'));
    expect(estimates.filter(({ status, snrDb }) => status === 'ok' && snrDb! < 20)).toEqual([]);
    expect(honesty(truths, estimates).wrongYetOk).toBeLessThanOrEqual(0.05);
  });

  it('name a receiver that is off where too few are left to set it aside', () => {
    const receivers = perfect.receivers.filter((_, i) => [1, 4, 6, 9].includes(i));
    const sparse = scenarioFrom(standard, {
      receivers,
      otherFrequenciesHz: undefined,
      inversion: { family: { type: 'fixed' }, unknowns: { tiltDeg: { min: -0.1, max: 0.1 } } },
    });
    const series = hearAll(
      sparse,
      range(10).map(() => standard),
    ).map((step) => withPhases(step, (phaseRad, i) => phaseRad + (i === 2 ? 0.4 : 0)));
    expect(tracked(sparse, series)[9].warnings.join()).toMatch(
      /likely cause is the receiver at range 5000 m, height 60 m/,
    );
  });

  it('the opposite sign convention is mended by its key', () => {
    const [mended, plain] = [
      tracked({ ...perfect, iqConvention: 'engineering' }, conjugated),
      tracked(perfect, sound),
    ];
    expect(mended.map(({ m }) => m)).toEqual(plain.map(({ m }) => m));
  });
});
