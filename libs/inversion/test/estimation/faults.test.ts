import { describe, expect, it } from 'vitest';
import { createTracker } from 'ductwave/inversion';
import { track } from './scoring.js';
import {
  garbage,
  hearAll,
  layer,
  range,
  right,
  scenarioFrom,
  standard,
  surfaceDuct,
  withAmplitude,
} from './synthetic.js';
import {
  truths,
  scenario,
  tracker,
  series,
  FAULT,
  sound,
  after,
  worstError,
  statuses,
} from './faults-setup.js';

describe('a failed receiver', () => {
  it('is not suspected in sound readings', () => {
    expect(sound.flatMap(({ estimate }) => [...estimate.setAside, ...estimate.warnings])).toEqual([]);
  });

  it.each([
    ['dead', 0],
    ['half as loud', 0.5],
    ['wild', 1e3],
  ])('that is %s is set aside and named for as long as it fails', (_, factor) => {
    const steps = after(
      series.slice(FAULT, FAULT + 6).map((each, t) => (t < 4 ? withAmplitude(each, 7, factor) : each)),
    );
    expect(steps.map(({ estimate }) => estimate.setAside)).toEqual([[7], [7], [7], [7], [], []]);
    expect(steps[0].estimate.warnings.join()).toContain('height 70 m');
    expect(new Set(statuses(steps))).toEqual(new Set(['ok']));
    expect(worstError(steps)).toBeLessThan(6e-3);
  });

  it('is found from the first step, before the noise is known', () => {
    const steps = track(
      tracker,
      series.slice(0, 4).map((each) => withAmplitude(each, 7, 0)),
    );
    expect(steps.map(({ estimate }) => estimate.setAside)).toEqual([[7], [7], [7], [7]]);
    expect(worstError(steps, truths)).toBeLessThan(6e-3);
  });
});

describe('a jump', () => {
  const jumped = range(4).map((t) => layer(50 + t, 15, 25, 0.5));
  const steps = after(hearAll(scenario, jumped).map((each) => ({ ...each, time: FAULT + each.time })));

  it('is found at once, and said to be one', () => {
    expect(worstError(steps, jumped)).toBeLessThan(1e-2);
    expect(steps.map(({ estimate }) => /afresh/.test(estimate.warnings.join()))).toEqual([
      true,
      false,
      false,
      false,
    ]);
  });

  it('is not smoothed across', () => {
    const smoothed = tracker.smooth([...sound.slice(0, FAULT), ...steps]);
    expect(smoothed[FAULT - 1].m).toEqual(sound[FAULT - 1].estimate.m);
  });
});

describe('readings that the noise cannot explain', () => {
  it("are flagged by the paper's method too", () => {
    const paper = right(createTracker(scenario, { method: 'lbfgsb' }));
    expect(statuses(track(paper, [...series.slice(0, 4), garbage(4, 11)]))).toEqual([
      'ok',
      'ok',
      'ok',
      'ok',
      'misfit',
    ]);
  });
});

describe.each(['filter', 'lbfgsb'] as const)('too little to go on, by %s', (method) => {
  const own = right(createTracker(scenario, { method }));

  it.each([
    ['no readings', []],
    ['one reading', series[1].readings.slice(5, 6)],
    ['two readings', series[1].readings.slice(5, 7)],
    ['only zeros', series[1].readings.map((each) => ({ ...each, amplitude: 0 }))],
  ])('%s are flagged, and tracking goes on', (_, readings) => {
    const steps = track(own, [series[0], { time: 1, readings }, series[2]]);
    expect(statuses(steps)).toEqual(['ok', 'too-few-receivers', 'ok']);
    expect(worstError(steps, truths)).toBeLessThan(1e-2);
  });
});

describe('warnings about a scenario', () => {
  const warningsOf = (receivers: typeof scenario.receivers, profile = standard) =>
    right(createTracker(scenarioFrom(profile, { receivers }, 1e9))).warnings.join();

  it('are none for a sound one, but that it gives no uncertainty', () => {
    expect(tracker.warningCodes).toEqual(['perfect-site']);
    expect(right(createTracker({ ...scenario, uncertainty: {} })).warnings).toEqual([]);
  });

  it('name the receivers beyond the horizon, unless a duct reaches them', () => {
    const distant = range(6).map((i) => ({ rangeM: 60_000, heightM: 10 + 4 * i }));
    expect(warningsOf(distant)).toMatch(/radio shadow.*range 60000 m, height 10 m/);
    expect(warningsOf(distant, surfaceDuct(60, 25))).not.toMatch(/shadow/);
  });

  it('say when the nodes reach far above the receivers', () => {
    expect(warningsOf(scenario.receivers.slice(0, 7))).toMatch(/top node, at 100 m.*60 m at most/);
  });

  it('say when the receivers are too few', () => {
    expect(warningsOf(scenario.receivers.slice(4, 7))).toMatch(
      /Too few receivers.*4 numbers for 20 unknowns/,
    );
  });
});
