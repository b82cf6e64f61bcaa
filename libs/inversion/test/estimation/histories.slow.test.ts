import { describe, expect, it } from 'vitest';
import { paperHistory, paperScenario } from '#internal/inversion';
import { createTracker } from 'ductwave/inversion';
import { estimatesOf, score, track } from './scoring.js';
import { honesty } from './sites.js';
import { arrays, hearAll, histories, layer, mean, range, right, scenarioFrom } from './synthetic.js';

const STEPS = 30;

describe('the filter', () => {
  it.each([
    ['rising layer', 'vertical', 3, 30],
    ['swaying layer', 'vertical', 3, 10],
    ['swaying layer', 'vertical', 3, 50],
    ['growing surface duct', 'vertical', 1, 20],
    ['evaporation duct', 'vertical', 3, 30],
    ['swaying layer', 'scattered', 3, 40],
  ] as const)('follows a %s with a %s array at %d GHz and %d dB', (history, array, gigahertz, snrDb) => {
    const truths = range(STEPS).map(histories[history]);
    // Nodes 5 m apart cannot hold an evaporation duct's lowest metre.
    const family = { type: history === 'evaporation duct' ? 'evaporation' : 'linear' } as const;
    const scenario = scenarioFrom(
      truths[0],
      { receivers: arrays[array], inversion: { family } },
      gigahertz * 1e9,
    );
    const estimates = estimatesOf(track(right(createTracker(scenario)), hearAll(scenario, truths, snrDb)));
    const { error, neverUpdating, ok, inBand, padding } = score(scenario, truths, estimates);
    expect(error).toBeLessThan(Math.min(1e-2, neverUpdating / 2));
    expect(ok).toBeGreaterThanOrEqual(0.95);
    expect(inBand).toBeGreaterThanOrEqual(0.85);
    expect(padding).toBeLessThan(3);
    expect(Math.abs(mean(estimates.slice(-10).map((each) => each.snrDb!)) - snrDb)).toBeLessThan(3);
  });
});

describe.each([undefined, { mastRangeM: 0 }])(
  'a horizontal array, which says little about the height of a change (uncertainty: %j)',
  (uncertainty) => {
    const truths = range(STEPS).map(histories['rising layer']);

    it('leaves a free-form profile undetermined, and says so at every step', () => {
      const scenario = scenarioFrom(truths[0], { receivers: arrays.horizontal, uncertainty });
      const tracker = right(createTracker(scenario));
      const estimates = estimatesOf(track(tracker, hearAll(scenario, truths)));
      expect(estimates.map(({ status }) => status)).toEqual(Array(STEPS).fill('ambiguous'));
      expect(estimates[0].warnings.join()).toMatch(/undetermined/);
      expect(tracker.warnings.join()).toMatch(/at about one height/);
    });

    it.each(['elevated', 'surface'] as const)('says so in the %s family too', (type) => {
      const inversion = { family: { type } };
      const scenario = scenarioFrom(truths[0], { receivers: arrays.horizontal, uncertainty, inversion });
      const estimates = estimatesOf(track(right(createTracker(scenario)), hearAll(scenario, truths)));
      expect(estimates.filter(({ status }) => status === 'ok')).toEqual([]);
    });

    it('clears the bars of the other arrays for an evaporation duct, as its warning advises', () => {
      const ducts = range(STEPS).map(histories['evaporation duct']);
      const inversion = { family: { type: 'evaporation' } } as const;
      const scenario = scenarioFrom(ducts[0], { receivers: arrays.horizontal, uncertainty, inversion });
      const { error, neverUpdating, ok, inBand } = score(
        scenario,
        ducts,
        estimatesOf(track(right(createTracker(scenario)), hearAll(scenario, ducts))),
      );
      expect(error).toBeLessThan(Math.min(1e-2, neverUpdating / 2));
      expect(ok).toBeGreaterThanOrEqual(0.95);
      expect(inBand).toBeGreaterThanOrEqual(0.85);
    });
  },
);

describe('a sharp layer near the top node', () => {
  it.each([
    ['that rises to it', (t: number) => layer(70 + 0.7 * t, 8, 15)],
    ['that grows just under it', (t: number) => layer(92, 7, 2 + 0.5 * t)],
  ])('%s is held by the band', (_, history) => {
    const truths = range(STEPS).map(history);
    const scenario = scenarioFrom(truths[0]);
    const estimates = estimatesOf(track(right(createTracker(scenario)), hearAll(scenario, truths)));
    const { inBand, wrongYetOk } = honesty(truths, estimates);
    expect(inBand).toBeGreaterThanOrEqual(0.85);
    expect(wrongYetOk).toBeLessThanOrEqual(0.1);
  });
});

describe("on the paper's history at 1 GHz", () => {
  const [scenario, truths] = [paperScenario(1e9), paperHistory()];
  const series = hearAll(scenario, truths);
  const [filter, paper] = [
    right(createTracker(scenario)),
    right(createTracker(scenario, { method: 'lbfgsb' })),
  ];
  const [filterSteps, paperSteps] = [track(filter, series), track(paper, series)];
  const [filtered, byPaper] = [filterSteps, paperSteps].map((steps) =>
    score(scenario, truths, estimatesOf(steps)),
  );

  it("the paper's method follows the duct, and claims no error bars", () => {
    expect(byPaper.error).toBeLessThan(byPaper.neverUpdating / 3);
    expect(byPaper.ok).toBeGreaterThanOrEqual(0.95);
    expect(paperSteps[5].estimate.sigma).toBeUndefined();
    expect(paper.smooth(paperSteps)).toEqual(estimatesOf(paperSteps));
  });

  it("the filter clearly beats the paper's method", () => {
    expect(filtered.error).toBeLessThan(0.8 * byPaper.error);
  });

  it('smoothing lowers the error, narrows the bands, and leaves the last step alone', () => {
    const estimates = filter.smooth(filterSteps);
    const smoothed = score(scenario, truths, estimates);
    expect(smoothed.error).toBeLessThan(filtered.error);
    expect(smoothed.inBand).toBeGreaterThanOrEqual(0.85);
    // Later steps may reveal a layer near the top, and so widen a single band.
    const widthOf = (series: typeof estimates) => mean(series.flatMap(({ sigma }) => sigma!));
    expect(widthOf(estimates)).toBeLessThan(widthOf(estimatesOf(filterSteps)));
    expect(estimates.at(-1)).toEqual(filterSteps.at(-1)!.estimate);
    expect(filter.smooth([])).toEqual([]);
  });

  it('the lifted duct is reported', () => {
    const [strongest] = filterSteps[19].estimate.ducts.toSorted((a, b) => b.deficit - a.deficit);
    expect(Math.abs(strongest.baseM - 50)).toBeLessThanOrEqual(5);
    expect(Math.abs(strongest.topM - 75)).toBeLessThanOrEqual(5);
    expect(Math.abs(strongest.deficit - 26)).toBeLessThan(3);
  });

  it('the unit and origin of time do not matter', () => {
    const retimed = track(
      filter,
      series.map((each) => ({ ...each, time: 1.7e9 + 600 * each.time })),
    );
    expect(retimed.at(-1)!.estimate.m).toEqual(filterSteps.at(-1)!.estimate.m);
  });

  it('uneven steps are tracked as well as even ones', () => {
    const kept = <A>(list: readonly A[]) => list.filter((_, t) => [0, 1, 2, 5, 6].includes(t % 10));
    const uneven = score(scenario, kept(truths), estimatesOf(track(filter, kept(series))));
    expect(uneven.error).toBeLessThan(byPaper.error);
    expect(uneven.ok).toBe(1);
    expect(uneven.inBand).toBeGreaterThanOrEqual(0.85);
  });

  it('uncertainty grows with the length of a gap, up to a limit', () => {
    const [brief, long, endless, longer] = [1, 20, 1e6, 1e12].map(
      (gap) =>
        right(filter.step(filterSteps[10].state, { time: 10 + gap, readings: [] })).estimate.sigma![10],
    );
    expect(brief).toBeGreaterThan(filterSteps[10].estimate.sigma![10]);
    expect(long).toBeGreaterThan(2 * brief);
    expect(endless).toBeGreaterThan(long);
    expect(longer / endless).toBeCloseTo(1, 2);
  });

  it('neither the error, the error bars nor the state grow over a long run', () => {
    const lap = [...range(40), ...range(40).toReversed()];
    const order = range(10).flatMap(() => lap);
    const steps = track(
      filter,
      order.map((t, time) => ({ ...series[t], time })),
    );
    const [early, late] = [steps.slice(80, 160), steps.slice(-80)];
    const errorOf = (part: typeof steps) =>
      score(
        scenario,
        lap.map((t) => truths[t]),
        estimatesOf(part),
      ).error;
    const sigmaOf = (part: typeof steps) => mean(part.flatMap(({ estimate }) => estimate.sigma!));
    const sizeOf = (part: typeof steps) => JSON.stringify(part.at(-1)!.state).split(',').length;
    expect(errorOf(late)).toBeLessThan(1.1 * errorOf(early));
    expect(sigmaOf(late)).toBeLessThan(1.1 * sigmaOf(early));
    expect(sizeOf(late)).toBe(sizeOf(early));
  });
});
