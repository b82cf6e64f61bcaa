import { describe, expect, it } from 'vitest';
import { mAt } from 'ductwave/atmosphere';
import { simulate } from 'ductwave/propagation';
import { paperHistory, paperScenario, randomSite } from '#internal/inversion';
import { resampled } from '../../src/experiment/history.js';
import { noisyReadings } from '../../src/experiment/readings.js';
import { score } from '../../src/experiment/score.js';
import { truthOf } from '../../src/experiment/truth.js';

const average = (values) => values.reduce((a, b) => a + b) / values.length;

describe('the readings of a trial', () => {
  const fields = [{ frequencyHz: 1e9, field: Array.from({ length: 4000 }, () => ({ re: 0.6, im: 0.8 })) }];
  const noise = { snrDb: 30, seed: 1, amplitudeOnly: false };

  /** The field is the same everywhere, so the gain is the mean and what is left over is noise. */
  function parts(step, settings = noise) {
    const readings = noisyReadings(fields, step, settings);
    const gain = average(readings.map(({ amplitude }) => amplitude));
    return {
      gain,
      phaseRad: readings[0].phaseRad,
      misses: readings.map(({ amplitude }) => amplitude / gain - 1),
    };
  }
  const correlation = (a, b) =>
    average(a.map((x, i) => x * b[i])) /
    Math.sqrt(average(a.map((x) => x * x)) * average(b.map((x) => x * x)));

  it('have noise of the stated power, half of it in the amplitude', () => {
    expect(-10 * Math.log10(2 * average(parts(0).misses.map((miss) => miss ** 2)))).toBeCloseTo(30, 0);
  });

  it('have fresh noise at each step and for each seed', () => {
    const draws = [parts(0), parts(1), parts(0, { ...noise, seed: 2 }), parts(1, { ...noise, seed: 2 })];
    draws.forEach(({ misses }, i) => {
      for (const earlier of draws.slice(0, i)) {
        expect(Math.abs(correlation(misses, earlier.misses))).toBeLessThan(4 / Math.sqrt(4000));
      }
    });
  });

  it('meet the same draws at every SNR', () => {
    expect(correlation(parts(3).misses, parts(3, { ...noise, snrDb: 50 }).misses)).toBeGreaterThan(0.99);
  });

  it('change their gain and phase from step to step', () => {
    const steps = Array.from({ length: 20 }, (_, step) => parts(step));
    const span = (key) => Math.max(...steps.map((s) => s[key])) - Math.min(...steps.map((s) => s[key]));
    expect(span('gain')).toBeGreaterThan(1);
    expect(span('phaseRad')).toBeGreaterThan(Math.PI);
  });

  it('hold no phase when the study gives none', () => {
    expect(noisyReadings(fields, 0, { ...noise, amplitudeOnly: true })[0]).not.toHaveProperty('phaseRad');
  });
});

it('computes the truth far more accurately than the mesh that the scenario fixes', () => {
  const mesh = { dxM: 250, dzM: 1.5, topM: 250, pade: [7, 8] };
  const scenario = { ...paperScenario(1e9), mesh };
  const profile = paperHistory()[19];
  const exact = simulate({ ...paperScenario(1e9), profile, tolerance: 1e-6 }).right.samples;
  const errorOf = (field) =>
    Math.hypot(...field.flatMap(({ re, im }, i) => [re - exact[i].re, im - exact[i].im])) /
    Math.hypot(...exact.flatMap(({ re, im }) => [re, im]));
  const history = [scenario.profile, profile].map((each, time) => ({ time, profile: each }));
  const [, [{ field }]] = truthOf({ scenario, history, sites: randomSite(scenario, 2, 1) }, mesh).fields;
  expect(errorOf(field)).toBeLessThan(1e-4);
  expect(errorOf(simulate({ ...scenario, profile }).right.samples)).toBeGreaterThan(1e-3);
});

it('fills a history in linearly, also between profiles with different corners', () => {
  const given = [
    { time: 10, profile: { heightsM: [0, 100], m: [300, 310] } },
    { time: 11, profile: { heightsM: [0, 40, 100], m: [320, 284, 310] } },
    { time: 14, profile: { heightsM: [0, 100], m: [350, 310] } },
  ];
  const history = resampled(given, 9);
  expect(history.map(({ time }) => time)).toEqual([10, 10.5, 11, 11.5, 12, 12.5, 13, 13.5, 14]);
  expect([1, 2, 5, 8].map((step) => mAt(history[step].profile, 40))).toEqual([294, 284, 309, 334]);
  expect(resampled(given.slice(0, 1), 3).map(({ time }) => time)).toEqual([10, 11, 12]);
});

it('scores flagged steps too, and counts the band without the top node', () => {
  const truth = { heightsM: [0, 50, 100], m: [300, 300, 300] };
  const found = (m, status) => ({ ...truth, m, sigma: [1, 1, 0], status, iterations: 2 });
  const history = [0, 1].map((time) => ({ time, profile: truth }));
  const scored = score(history, truth, [found([300, 301.9, 300], 'ok'), found([330, 300, 300], 'misfit')]);
  expect(scored).toMatchObject({ flaggedShare: 0.5, inBandShare: 0.75, firstGuessError: 0 });
  // A ramp from 30 to 0 over a third of the heights has an RMS of 10, and M is about 301.
  expect(scored.errors[1]).toBeCloseTo(10 / 301, 3);
});
