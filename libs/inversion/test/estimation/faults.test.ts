import { describe, expect, it } from 'vitest';
import { createTracker, type Measurements } from 'ductwave/inversion';
import { estimatesOf, score, track } from './scoring.js';
import {
  garbage,
  hearAll,
  histories,
  layer,
  randomDucts,
  range,
  right,
  scenarioFrom,
  standard,
  surfaceDuct,
  withAmplitude,
} from './synthetic.js';

const truths = range(24).map(histories['growing surface duct']);
const scenario = scenarioFrom(truths[0], {}, 2e9);
const tracker = right(createTracker(scenario));
const series = hearAll(scenario, truths);
const FAULT = 10;
const sound = track(tracker, series);

/** The steps from the fault on. */
const after = (rest: readonly Measurements[]) => track(tracker, rest, sound[FAULT - 1].state);
const worstError = (steps: typeof sound, actual = truths.slice(FAULT)) =>
  Math.max(...score(scenario, actual, estimatesOf(steps)).errors);
const statuses = (steps: typeof sound) => steps.map(({ estimate }) => estimate.status);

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
