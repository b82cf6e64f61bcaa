// The clock here moves only as the function says, so nothing is timed.
import { sum } from 'ductwave/algebra';
import { measureCost } from 'ductwave/autodiff';
import { expect, test } from 'vitest';

function measured(ticksOf, sizes) {
  let clock = 0;
  const f = (S, x) => ((clock += ticksOf(x)), sum(S, x.map(S.abs2)));
  const problemOf = (size) => ({ f, point: Array(size).fill(1) });
  return measureCost(problemOf, { sizes, limitMs: 200, nowMs: () => (clock += 5) });
}

const isTaped = (x) => x[0].index !== undefined && !x[0].tangents;

test('a cost that is paid only once rules out no larger size', () => {
  let traces = 0;
  const isTraced = (x) => typeof x[0] !== 'number' && !x[0].tangents && !isTaped(x);
  const { rows } = measured((x) => (isTraced(x) && traces++ === 0 ? 150 : 0), [2, 16]);
  expect(rows.find(({ compiled }) => compiled).setUpMs).toBeGreaterThan(150);
  expect(rows.filter(({ skipped }) => skipped)).toEqual([]);
});

test('the modes are compared only where both were measured', () => {
  // They tie at size 2, and only forward mode is expected to pass the limit at 16.
  const { rows, crossover } = measured((x) => (x[0].tangents ? 21 : isTaped(x) ? 19 : 0), [2, 16]);
  const skippedAt16 = (mode) => rows.find(({ size, method }) => size === 16 && method === mode).skipped?.kind;
  expect(['forward', 'reverse'].map(skippedAt16)).toEqual(['too-slow', undefined]);
  expect(crossover.interpreted).toBeUndefined();
});
