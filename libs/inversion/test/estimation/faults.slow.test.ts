import { describe, expect, it } from 'vitest';
import { createTracker, type Measurements } from 'ductwave/inversion';
import { track } from './scoring.js';
import { garbage, hearAll, randomDucts, right, scenarioFrom, withAmplitude } from './synthetic.js';
import { truths, scenario, tracker, series, FAULT, after, worstError, statuses } from './faults-setup.js';

describe('a failed receiver', () => {
  it.each([[[0, 0]], [[1e3, 1e3]], [[0, 30, 0.5]]])(
    'is set aside with others that fail too, by the factors %j',
    (factors) => {
      const failed = [2, 7, 9].slice(0, factors.length);
      const spoil = (step: Measurements) =>
        failed.reduce((spoilt, receiver, i) => withAmplitude(spoilt, receiver, factors[i]), step);
      const steps = after(series.slice(FAULT, FAULT + 3).map(spoil));
      expect(steps.map(({ estimate }) => [estimate.status, estimate.setAside])).toEqual(
        Array(3).fill(['ok', failed]),
      );
      expect(worstError(steps)).toBeLessThan(6e-3);
      expect(track(tracker, series.slice(0, 2).map(spoil)).map(({ estimate }) => estimate.setAside)).toEqual([
        failed,
        failed,
      ]);
    },
  );
});

describe('a jump', () => {
  it('is found at every step of unrelated ducts', () => {
    const ducts = randomDucts(12, 1);
    expect(worstError(track(tracker, hearAll(scenario, ducts)), ducts)).toBeLessThan(2e-2);
  });
});

describe('readings that the noise cannot explain', () => {
  it('are flagged, and do not derail the steps after them', () => {
    const [spoilt, ...rest] = after([garbage(FAULT, 11), ...series.slice(FAULT + 1, FAULT + 4)]);
    expect(spoilt.estimate.status).toBe('misfit');
    expect(statuses(rest)).toEqual(['ok', 'ok', 'ok']);
    expect(worstError(rest, truths.slice(FAULT + 1))).toBeLessThan(6e-3);
  });

  const noisier = hearAll(scenario, truths, 15).slice(FAULT);

  it('become the new noise if they last', () => {
    const steps = after(noisier);
    expect(statuses(steps)[0]).toBe('misfit');
    expect(statuses(steps).slice(-5)).toEqual(Array(5).fill('ok'));
    expect(Math.abs(steps.at(-1)!.estimate.snrDb! - 15)).toBeLessThan(3);
    expect(worstError(steps)).toBeLessThan(2e-2);
  });

  it('stay flagged where the SNR is given', () => {
    const strict = right(createTracker(scenarioFrom(truths[FAULT], { inversion: { snrDb: 30 } }, 2e9)));
    expect(statuses(track(strict, noisier.slice(0, 6)))).toEqual(Array(6).fill('misfit'));
  });
});
