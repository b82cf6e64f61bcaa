import { describe, expect, it } from 'vitest';
import { createTracker, type FamilySettings } from 'ductwave/inversion';
import { estimatesOf, score, track } from './scoring.js';
import { hearAll, histories, randomDucts, range, right, scenarioFrom } from './synthetic.js';

const truths = range(14).map(histories['swaying layer']);
const site = scenarioFrom(truths[0], {}, 2e9);
const series = hearAll(site, truths);

describe.each(['filter', 'lbfgsb'] as const)('tracking by %s', (method) => {
  it.each<FamilySettings>([
    { type: 'b-spline' },
    { type: 'network' },
    { type: 'elevated' },
    {
      type: 'modes',
      profiles: [...randomDucts(40, 3), ...range(9).map((i) => histories['rising layer'](5 * i))],
    },
  ])('follows a moving layer in the $type family', (family) => {
    const scenario = scenarioFrom(truths[0], { inversion: { family } }, 2e9);
    const estimates = estimatesOf(track(right(createTracker(scenario, { method })), series));
    const { error, neverUpdating } = score(scenario, truths, estimates);
    expect(error).toBeLessThan(neverUpdating / 2);
  });
});

describe("the site's unknowns", () => {
  const unknowns = { antennaHeightM: { min: 8, max: 13 }, beamWidthDeg: { min: 2.99, max: 3.01 } };
  const scenario = scenarioFrom(truths[0], {
    source: { ...site.source, heightM: 10.4 },
    inversion: { unknowns },
  });
  const tracker = right(createTracker(scenario));
  const steps = track(tracker, series);
  const [first, last] = [steps[0], steps.at(-1)!].map(({ estimate }) => estimate.parameters);

  it('are known ever better while the air changes', () => {
    expect(last[0].sigma).toBeLessThan(first[0].sigma! / 2);
    expect(Math.abs(last[0].value - 10)).toBeLessThan(3 * last[0].sigma!);
  });

  it('are called determined only if they are', () => {
    expect(last.map(({ name, determined }) => [name, determined])).toEqual([
      ['antennaHeightM', true],
      ['beamWidthDeg', false],
    ]);
  });

  it('take their last value throughout when smoothed', () => {
    expect(Math.abs(tracker.smooth(steps)[0].parameters[0].value - last[0].value)).toBeLessThan(
      last[0].sigma!,
    );
  });
});
