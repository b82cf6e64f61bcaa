import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nearestIndex, thinned } from '../src/sampling.js';

it('thins a series to its budget, in order, and keeps its ends and extremes', () => {
  const series = fc.array(fc.integer(), { minLength: 1, maxLength: 400, size: 'max' });
  fc.assert(
    fc.property(series, fc.integer({ min: 4, max: 60 }), (values, count) => {
      const kept = thinned([...values.keys()], (i) => values[i], count);
      expect(kept.length).toBeLessThanOrEqual(count + 3);
      expect(kept).toEqual(kept.toSorted((a, b) => a - b));
      expect([kept[0], kept.at(-1)]).toEqual([0, values.length - 1]);
      expect(kept.map((i) => values[i])).toEqual(
        expect.arrayContaining([Math.min(...values), Math.max(...values)]),
      );
    }),
  );
});

it('finds the nearest of ascending values', () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 1 }), fc.integer(), (values, target) => {
      const ascending = values.toSorted((a, b) => a - b);
      const distances = ascending.map((value) => Math.abs(value - target));
      expect(distances[nearestIndex(ascending, target)]).toBe(Math.min(...distances));
    }),
  );
});
