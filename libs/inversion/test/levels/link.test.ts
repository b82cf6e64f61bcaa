import { describe, expect, it } from 'vitest';
import { rms } from '../estimation/synthetic.js';
import { orThrow } from '../problem/fixtures.js';
import { parameterOf } from './made-up.js';
import { tracker, ducts, logged, missesM, estimatesOf, clean, cleanEstimates } from './link-setup.js';

describe('a fixed link', { timeout: 120_000 }, () => {
  it('starts from the duct of bulk weather', () => {
    const series = logged().slice(0, 1);
    const [alone, told] = [series, series.map((step) => ({ ...step, bulk: ducts[0] }))].map((each) =>
      parameterOf(estimatesOf(each)[0], 'ductHeightM'),
    );
    expect(told.sigma).toBeLessThan(alone.sigma!);
    expect(Math.abs(told.value - ducts[0].ductHeightM)).toBeLessThan(2 * told.sigma!);
  });

  it('is nearer the truth once smoothed', () => {
    expect(rms(missesM(tracker().smooth(clean())))).toBeLessThan(rms(missesM(cleanEstimates())));
  });

  it('goes on from a stored state as if unbroken', () => {
    const state = orThrow(tracker().restore(JSON.parse(JSON.stringify(clean()[20].state))));
    expect(orThrow(tracker().step(state, logged()[21])).estimate).toEqual(clean()[21].estimate);
  });

  it('grows less sure through a gap, and says that it heard nothing', () => {
    const { estimate } = orThrow(tracker().step(clean()[20].state, { time: 50, readings: [] }));
    expect(estimate.status).toBe('too-few-receivers');
    expect(parameterOf(estimate, 'ductHeightM').sigma).toBeGreaterThan(
      1.5 * parameterOf(clean()[20].estimate, 'ductHeightM').sigma!,
    );
  });
});
