// The clock here counts the tangents and the operations that a function runs, so nothing is timed.
import { sum } from 'ductwave/algebra';
import { measureCost } from 'ductwave/autodiff';
import { expect, test } from 'vitest';

function measured(body, sizes, options = {}) {
  let clock = 0;
  const f = (S, x) => {
    clock += x[0].tangents ? 10 * x[0].tangents.length : x[0].index === undefined ? 1 : 50;
    return body(S, x);
  };
  return measureCost((size) => ({ f, point: Array.from({ length: size }, (_, i) => 1 + i) }), {
    sizes,
    nowMs: () => (clock += 5),
    ...options,
  });
}

const squares = (S, x) => sum(S, x.map(S.abs2));
const rowOf = ({ rows }, size, method, compiled = false) =>
  rows.find((row) => row.size === size && row.method === method && row.compiled === compiled);

test('every method is measured at every size, agrees with the others, and the crossover is where the times cross', () => {
  const cost = measured(squares, [1, 4, 6, 20]);
  expect(cost.rows).toHaveLength(32);
  expect(cost.crossover.interpreted).toBe(6);
  expect(rowOf(cost, 20, 'differences').ms - rowOf(cost, 20, 'value').ms).toBe(20);
  for (const { method, error } of cost.rows.filter(({ method }) => method !== 'value'))
    expect(error).toBeLessThan(method === 'differences' ? 1e-5 : 1e-15);
  expect(rowOf(cost, 20, 'reverse', true).bytes).toBeGreaterThanOrEqual(8 * 41);
});

test('a lead of under a tenth is no crossover', () => {
  const problemOf = (size) => ({
    f: (S, x) => ((clock += x[0].tangents ? 105 : 100), squares(S, x)),
    point: Array(size).fill(1),
  });
  let clock = 0;
  expect(
    measureCost(problemOf, { sizes: [2], nowMs: () => (clock += 5) }).crossover.interpreted,
  ).toBeUndefined();
});

test('a method that would pass the limit is left out, and so is compiling what branches on a value', () => {
  const cost = measured((S, x) => (S.primal(x[0]) > 0 ? squares(S, x) : x[0]), [1, 10, 1000], {
    limitMs: 1000,
  });
  expect([rowOf(cost, 1000, 'forward').skipped.kind, rowOf(cost, 1000, 'reverse').skipped]).toEqual([
    'too-slow',
    undefined,
  ]);
  expect(new Set(cost.rows.filter(({ compiled }) => compiled).map(({ skipped }) => skipped.kind))).toEqual(
    new Set(['branched-on-value']),
  );
  expect(cost.crossover).toEqual({ interpreted: 10, compiled: undefined });
});

test('memory is what is live as the function returns, less what was live before', () => {
  let live = 7;
  const body = (S, x) => {
    live += 1000;
    return [squares(S, x), x[0]];
  };
  expect(rowOf(measured(body, [2], { liveBytes: () => live }), 2, 'reverse')).toMatchObject({
    bytes: 1000,
    outputs: 2,
  });
});
