import fc from 'fast-check';
import * as E from 'fp-ts/lib/Either.js';
import { describe, expect, it } from 'vitest';
import { createTracker, type InversionFailure } from 'ductwave/inversion';
import { track } from './scoring.js';
import {
  garbage,
  hearAll,
  histories,
  layer,
  range,
  right,
  scenarioFrom,
  withAmplitude,
} from './synthetic.js';

const truths = [...range(7).map(histories['growing surface duct']), layer(50, 15, 25), layer(51, 15, 25)];
const scenario = scenarioFrom(truths[0], {}, 1e9);
const failureOf = (result: E.Either<InversionFailure, unknown>) =>
  E.isLeft(result) ? `${result.left.kind}: ${result.left.message}` : 'accepted';
const stored = (value: unknown) => JSON.parse(JSON.stringify(value));

describe.each(['filter', 'lbfgsb'] as const)('the state of %s', (method) => {
  const create = (from = scenario) => right(createTracker(from, { method }));
  // Clean enough to move to the finer mesh, with a dead receiver, nonsense, silence and a jump on the way.
  const clean = hearAll(scenario, truths, 45);
  const series = clean
    .with(3, withAmplitude(clean[3], 6, 0))
    .with(4, garbage(4, 11))
    .with(5, { time: 5, readings: [] });
  const tracker = create();
  const unbroken = track(tracker, series);

  it.each([0, 2, 4, 5, 7])('resumes after step %d, in a new tracker, to the same bits', (t) => {
    const resumed = create();
    const steps = track(resumed, series.slice(t + 1), right(resumed.restore(stored(unbroken[t].state))));
    expect(stored(steps)).toEqual(stored(unbroken.slice(t + 1)));
  });

  it('is not changed by a step, nor is the step by those between', () => {
    const before = stored([unbroken[1].state, series[2]]);
    expect(right(tracker.step(unbroken[1].state, series[2]))).toEqual(unbroken[2]);
    expect(stored([unbroken[1].state, series[2]])).toEqual(before);
  });

  it('is restored before the first step, and whatever the order of the keys', () => {
    const reordered = create(Object.fromEntries(Object.entries(scenario).reverse()) as typeof scenario);
    expect(right(reordered.restore(stored(tracker.initial)))).toEqual(tracker.initial);
  });

  it('is refused from another version, method or scenario', () => {
    const { state } = unbroken[1];
    const other = create({ ...scenario, source: { ...scenario.source, heightM: 11 } });
    expect(failureOf(tracker.restore({ ...state, version: 3 }))).toMatch(/^bad-state.*version 3/);
    expect(failureOf(tracker.restore({ ...state, method: 'other' }))).toMatch(/^bad-state.*method other/);
    expect(failureOf(other.restore(state))).toMatch(/^bad-state.*another scenario/);
    expect(failureOf(other.step(state, series[2]))).toMatch(/^bad-state.*another scenario/);
  });

  it('is refused when damaged, naming the place', () => {
    const { state } = unbroken[1];
    expect(failureOf(tracker.restore({ ...state, x: state.x.slice(1) }))).toMatch(/^bad-state.*damaged at x/);
    expect(failureOf(tracker.restore(stored({ ...state, x: state.x.with(3, NaN) })))).toMatch(
      /damaged at x\.3/,
    );
    expect(failureOf(tracker.restore({ ...state, learnt: { field: 3 } }))).toMatch(
      /damaged at learnt\.field/,
    );
    fc.assert(
      fc.property(
        fc.jsonValue(),
        fc.constantFrom(...Object.keys(state).filter((key) => key !== 'time' && key !== 'learnt')),
        (junk, key) => {
          fc.pre(junk !== state.version);
          expect(failureOf(tracker.restore(junk))).toMatch(/^bad-state/);
          expect(failureOf(tracker.restore({ ...state, [key]: junk }))).toMatch(/^bad-state/);
        },
      ),
    );
  });

  it.each([1, 0.5, NaN, Infinity])('refuses the time %d after the time 1', (time) => {
    expect(failureOf(tracker.step(unbroken[1].state, { ...series[2], time }))).toMatch(/^bad-measurements/);
  });

  it('refuses a reading that is no number', () => {
    expect(failureOf(tracker.step(tracker.initial, withAmplitude(series[0], 2, NaN)))).toMatch(
      /^bad-measurements/,
    );
  });
});
