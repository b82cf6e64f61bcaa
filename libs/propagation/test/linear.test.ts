import { dot, real } from 'ductwave/algebra';
import { points } from 'ductwave/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accumulate, accumulated, reached, transposed } from '../src/discrete/linear.js';

const SIZE = 12;
const entries = fc.record({ first: fc.nat(6), step: fc.constantFrom(0, 1) });
const maps = fc.array(
  fc.record({ to: entries, from: entries, count: fc.nat(6), weights: fc.oneof(points(6), fc.constant(2)) }),
  { maxLength: 3 },
);
const spans = fc
  .tuple(fc.nat(SIZE), fc.nat(SIZE))
  .map(([a, b]) => ({ from: Math.min(a, b), to: Math.max(a, b) }));
const times = (map, x) => accumulated(real, Array(SIZE).fill(0), map, x);

test('a transposed map obeys the dot-product law', () => {
  fc.assert(
    fc.property(maps, points(SIZE), points(SIZE), (map, x, y) => {
      expect(dot(real, y, times(map, x))).toBeCloseTo(dot(real, times(transposed(map), y), x), 12);
    }),
  );
});

test('on bands, real or complex, a map does what it does on whole vectors, and only where it reaches', () => {
  fc.assert(
    fc.property(maps, points(SIZE), spans, spans, fc.constantFrom(1, 2), (map, x, source, target, parts) => {
      const whole = times(
        map,
        x.map((value, i) => (i >= source.from && i < source.to ? value : 0)),
      );
      const withParts = (values) => values.flatMap((value) => [value, -value].slice(0, parts));
      const found = { first: target.from, values: new Float64Array(parts * (target.to - target.from)) };
      accumulate(
        found,
        map,
        { first: source.from, values: Float64Array.from(withParts(x.slice(source.from, source.to))) },
        parts,
      );
      expect([...found.values]).toEqual(
        withParts(whole.slice(target.from, target.to)).map((value) => expect.closeTo(value, 12)),
      );
      const { from, to } = reached(map, source);
      expect(whole.filter((value, i) => value !== 0 && (i < from || i >= to))).toEqual([]);
    }),
  );
});
