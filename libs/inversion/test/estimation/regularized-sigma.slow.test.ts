import { paperHistory, paperScenario } from '#internal/inversion';
import { norm } from '#internal/optimize';
import { createTracker } from 'ductwave/inversion';
import { expect, it } from 'vitest';
import { sigmaOf } from '../../src/estimation/verdict.js';
import { createProblems } from '../../src/problem/problems.js';
import { smoothAll, stepFrom } from '../../src/tracking/step.js';
import { TUNING } from '../../src/tuning.js';
import { estimatesOf, track } from './scoring.js';
import { hearAll, histories, layer, range, right, scenarioFrom } from './synthetic.js';

it('a named regularizer leaves in sigma the unseen error of the top layer', () => {
  const truths = range(4).map((t) => layer(80 + t, 15, 12));
  const scenario = scenarioFrom(truths[0], { inversion: { regularizer: 'first-difference' } });
  const [tracker, { first: problem }] = [right(createTracker(scenario)), right(createProblems(scenario))];
  const steps = track(tracker, hearAll(scenario, truths));
  const { x, memory } = steps[2].state;
  const carried = norm(sigmaOf(problem, x, memory!.covariance));
  for (const estimates of [estimatesOf(steps), tracker.smooth(steps)])
    expect(norm(estimates[2].sigma!)).toBeGreaterThan(1.1 * carried);
});

const swaying = range(12).map(histories['swaying layer']);

// The top layer's error follows the gradients that are found, so smoothing may raise it.
it.each([
  ['a swaying layer', scenarioFrom(swaying[0], {}, 1e9), swaying],
  ["the paper's history", paperScenario(1e9), paperHistory().slice(0, 12)],
])('smoothing narrows every error bar of %s, but for that of the top layer', (_, given, truths) => {
  const scenario = { ...given, inversion: { ...given.inversion, regularizer: 'first-difference' as const } };
  const topLayer = { ...TUNING.air.topLayer, ofOwn: 0, ofNearby: 0, least: 0 };
  const problems = right(createProblems(scenario, {}, { ...TUNING, air: { ...TUNING.air, topLayer } }));
  const steps = track(
    { ...right(createTracker(scenario)), step: (state, step) => stepFrom(problems, state, step) },
    hearAll(scenario, truths),
  );
  smoothAll(problems, steps).forEach(({ sigma }, t) =>
    sigma!.forEach((each, i) => expect(each).toBeLessThanOrEqual(steps[t].estimate.sigma![i] + 1e-9)),
  );
});
