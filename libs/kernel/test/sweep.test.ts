import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { symbolic as S } from 'ductwave/symbolic';
import { compileSweep, sharedHeap, traceSweep } from '#internal/kernel';

const numbers = (length) =>
  fc.array(fc.integer({ min: -99, max: 99 }), { minLength: length, maxLength: length });

function place(heap, values) {
  const address = heap.reserve(values.length);
  heap.doubles().set(values, address);
  return address;
}
const contents = (heap, address, count) =>
  [...heap.doubles().subarray(address, address + count)].map((x) => x + 0);

describe.each([1, 2] as const)('a sweep over %d lanes', (lanes) => {
  it('carries a value for each lane backwards, and from one run to the next', () => {
    const horner = compileSweep(
      traceSweep({ terms: -1, x: 0, carry: 0, sums: -1 }, ({ terms, x, carry, sums }) => {
        const next = S.add(S.mul(carry.read(0), x.read(0)), terms.readShared(0));
        return [carry.write(0, next), sums.writeSum(0, next)];
      }),
      lanes,
    );
    fc.assert(
      fc.property(numbers(6), numbers(lanes), fc.nat(6), (terms, xs, split) => {
        const heap = sharedHeap();
        const at = {
          terms: place(heap, terms),
          x: place(heap, xs),
          carry: place(heap, [0, 0]),
          sums: heap.reserve(6),
        };
        heap.run(horner, 6 - split, { ...at, terms: at.terms + 5, sums: at.sums + 5 });
        heap.run(horner, split, { ...at, terms: at.terms + split - 1, sums: at.sums + split - 1 });
        const values = xs.map((x) => terms.reduce((total, term, n) => total + term * x ** n, 0));
        expect(contents(heap, at.carry, lanes)).toEqual(values);
        expect(contents(heap, at.sums, 1)).toEqual([values.reduce((a, b) => a + b)]);
      }),
    );
  });

  it('reads the values from before its own writes', () => {
    const swap = traceSweep({ pairs: 2 * lanes }, ({ pairs }) => [
      pairs.write(0, pairs.read(lanes)),
      pairs.write(lanes, pairs.read(0)),
    ]);
    const heap = sharedHeap();
    const pairs = place(heap, [1, 2, 3, 4]);
    heap.run(compileSweep(swap, lanes), 2 / lanes, { pairs });
    expect(contents(heap, pairs, 4)).toEqual(lanes === 1 ? [2, 1, 4, 3] : [3, 4, 1, 2]);
  });
});

it('a sweep refuses an operation that WebAssembly lacks', () => {
  const sine = traceSweep({ x: 2 }, ({ x }) => [x.write(0, S.sin(x.read(0)))]);
  expect(() => compileSweep(sine, 2)).toThrow('cannot hold sin');
});

it('a heap grows without losing its contents, and gets back what was borrowed', () => {
  const heap = sharedHeap();
  const kept = place(heap, [7]);
  const borrowed = heap.borrow(() => heap.reserve(1e6));
  expect([heap.doubles()[kept], heap.reserve(1)]).toEqual([7, borrowed]);
});
