import { createTracker, type Measurements, type Scenario } from 'ductwave/inversion';
import { describe, expect, it } from 'vitest';
import { once } from '../../src/support/cache.js';
import { estimatesOf, track } from './scoring.js';
import { honesty, ORDINARY } from './sites.js';
import { hear, range, right, scenarioFrom, surfaceDuct, trueField } from './synthetic.js';

const truths = range(16).map((t) => surfaceDuct(50, 2 + 0.8 * t));
const scenario = scenarioFrom(truths[0], { uncertainty: ORDINARY });
const tracker = once(() => right(createTracker(scenario)));

const withAntennaOff = (errorM: (t: number) => number): Measurements[] =>
  truths.map((truth, t) => {
    const site: Scenario = { ...scenario, source: { ...scenario.source, heightM: 10 + errorM(t) } };
    return hear(trueField(site, truth), t, 30, t);
  });

describe.each([0.5, -0.5])('an antenna that is %d m off, which the air can absorb,', (errorM) => {
  const series = once(() => withAntennaOff(() => errorM));
  const steps = once(() => track(tracker(), series()));

  it('stays flagged when the residuals have faded', () => {
    const estimates = estimatesOf(steps());
    expect(estimates.map(({ status }) => status)).toEqual(truths.map(() => 'misfit'));
    expect(estimates.at(-1)!.misfit).toBeLessThan(0.05);
  });

  it('is named together with the water level, which looks the same', () => {
    const { warningCodes, warnings } = steps().at(-1)!.estimate;
    expect(warningCodes!.toSorted()).toEqual(['antenna-height', 'water-level']);
    expect(warnings[1]).toMatch(/^The readings cannot tell that cause from/);
  });

  it('is remembered by a stored state', () => {
    const restored = right(tracker().restore(JSON.parse(JSON.stringify(steps()[10].state))));
    expect(restored.watch).toEqual(steps()[10].state.watch);
    expect(right(tracker().step(restored, series()[11])).estimate).toEqual(steps()[11].estimate);
  });
});

describe('an antenna that is put right', () => {
  const MENDED = 8;
  const steps = once(() =>
    track(
      tracker(),
      withAntennaOff((t) => (t < MENDED ? 0.5 : 0)),
    ),
  );
  const restart = (): number =>
    steps().findIndex(({ estimate }) => estimate.warningCodes!.includes('site-cleared'));

  it('is cleared, and leaves nothing of its fault in the air or the site', () => {
    const estimates = estimatesOf(steps());
    expect(restart()).toBeGreaterThanOrEqual(MENDED);
    expect(estimates.slice(-3).map(({ status }) => status)).toEqual(['ok', 'ok', 'ok']);
    expect(honesty(truths, estimates).wrongYetOk).toBe(0);
    const { value, sigma } = estimates.at(-1)!.parameters.find(({ name }) => name === 'antennaHeightM')!;
    expect(Math.abs(value - 10)).toBeLessThan(3 * sigma!);
  });

  it('is not smoothed across the fresh start', () => {
    expect(restart()).toBeGreaterThan(0);
    expect(tracker().smooth(steps()).slice(0, restart())).toEqual(
      tracker().smooth(steps().slice(0, restart())),
    );
  });
});
