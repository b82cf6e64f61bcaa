import { sharedHeap } from '#internal/kernel';
import { data, dot, real, softplus, sum } from 'ductwave/algebra';
import { compileGradient, compileValue, fold, gradient, mapOver, scan, sumOver } from 'ductwave/autodiff';
import { differentiate, evaluate, schedule, toText, trace } from 'ductwave/symbolic';
import { points, smoothFunctions } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { expectSame, expectSameDerivatives, right } from './all-ways.js';

const range = (length) => Array.from({ length }, (_, i) => i);

describe('a loop has the derivatives of its steps written out', () => {
  test('for random steps, as a fold and as a scan', () => {
    const steps = fc.array(smoothFunctions(5, 3), { minLength: 1, maxLength: 2 });
    fc.assert(
      fc.property(steps, fc.nat(4), points(4), fc.boolean(), (parts, count, point, isScan) => {
        const step = (T, state, index, parameters) =>
          parts.map((part) => T.tanh(part(T, [state[0], state.at(-1), index, ...parameters])));
        const options = (x) => ({ steps: count, start: x.slice(0, parts.length), parameters: x.slice(2) });
        const written = (S, x) => {
          let state = options(x).start;
          const states = range(count).flatMap((i) => (state = step(S, state, S.of(i), x.slice(2))));
          return isScan ? states : state;
        };
        expectSameDerivatives(
          (S, x) => (isScan ? scan(S, options(x), step).flat() : fold(S, options(x), step)),
          written,
          point,
        );
      }),
      runs(12),
    );
  });

  test('where the carried values change places, or stay as they are', () => {
    const step = (T, [a, b, c], _, [p]) => [b, T.mul(p, a), c];
    const written = (S, x) => range(5).reduce((state) => step(S, state, 0, x.slice(3)), x.slice(0, 3));
    expectSameDerivatives(
      (S, x) => fold(S, { steps: 5, start: x.slice(0, 3), parameters: x.slice(3) }, step),
      written,
      [1, 2, 3, 0.7],
    );
  });

  test('for a map inside a map, inside a sum, over records', () => {
    const items = range(3).map((i) => ({ at: [i / 2, 1 - i], weight: i + 1 }));
    const table = data('items', items);
    const entry = (T, a, b, p, q) => T.mul(b.weight, T.sin(T.add(T.mul(p, dot(T, a.at, b.at)), q)));
    const looped = (S, x) => [
      sumOver(S, { steps: 2, parameters: x }, (T, k, [p, q]) =>
        sum(
          T,
          mapOver(T, { steps: table, parameters: [p, T.mul(q, k)] }, (U, a, held) =>
            mapOver(U, { steps: table, parameters: [...held, ...a.at] }, (V, b, [r, s, ...at]) =>
              entry(V, { at }, b, r, s),
            ),
          ).flat(),
        ),
      ),
    ];
    const written = (S, [p, q]) => [
      sum(
        S,
        range(2).flatMap((k) => items.flatMap((a) => items.map((b) => entry(S, a, b, p, S.mul(q, k))))),
      ),
    ];
    expectSameDerivatives(looped, written, [0.3, 0.8]);
  });

  test('for a step too long for one part, with many values carried', () => {
    const step = (T, u, _, [rate]) =>
      u.map((value, i) => T.add(value, T.mul(rate, T.sin(T.sub(u.at(i - 1), value)))));
    const [start, x] = [range(400).map(Math.cos), [0.2]];
    const looped = (S, parameters) => dot(S, start, fold(S, { steps: 200, start, parameters }, step));
    const written = (S, parameters) =>
      dot(
        S,
        start,
        range(200).reduce((u) => step(S, u, 0, parameters), start),
      );
    expectSame(right(compileGradient(looped, 1, { mode: 'reverse' }))(x).gradient, gradient(written, x));
  });
});

describe('a long loop', () => {
  // A rotation by the angle at each step.
  const turning =
    (steps) =>
    (S, [x, y, angle]) =>
      fold(S, { steps, start: [x, y], parameters: [S.cos(angle), S.sin(angle)] }, (T, [a, b], _, [c, s]) => [
        T.sub(T.mul(c, a), T.mul(s, b)),
        T.add(T.mul(s, a), T.mul(c, b)),
      ])[0];
  const point = [1, 2, 1e-3];
  const exact = (n) => [
    Math.cos(n * 1e-3),
    -Math.sin(n * 1e-3),
    -n * (Math.sin(n * 1e-3) + 2 * Math.cos(n * 1e-3)),
  ];

  test.each([16_384, 16_385, 40_000])('of %d steps is rewound from its checkpoints', (steps) => {
    expectSame(gradient(turning(steps), point, { mode: 'reverse' }), exact(steps), 1e-10);
    expectSame(
      right(compileGradient(turning(steps), 3, { mode: 'reverse' }))(point).gradient,
      exact(steps),
      1e-10,
    );
  });

  test('is traced and held in a size that does not grow with it', () => {
    const [short, long] = [1e5, 1e7].map((steps) => {
      const compiled = right(compileGradient(turning(steps), 3, { mode: 'reverse' }));
      const { result, bytes } = sharedHeap().measure(() => compiled(point));
      expectSame(result.gradient, exact(steps), 1e-7);
      return { bytes, nodes: schedule(right(trace(turning(steps), 3)).outputs).length };
    });
    expect(long).toEqual(short);
  });

  test('that emits its states gives each its own weight, across checkpoints', () => {
    const steps = 20_000;
    const f = (S, [x, rate]) => {
      const states = scan(S, { steps, start: [x], parameters: [rate] }, (T, [y], _, [r]) => [T.mul(r, y)]);
      return S.add(states[99][0], S.mul(3, states[steps - 1][0]));
    };
    const r = 1.0001;
    expectSame(gradient(f, [2, r], { mode: 'reverse' }), [
      r ** 100 + 3 * r ** steps,
      200 * r ** 99 + 6 * steps * r ** (steps - 1),
    ]);
  });

  test('prints by name, and its formula can be differentiated and evaluated', () => {
    const [formula] = right(trace(turning(100), ['x', 'y', 'angle'])).outputs;
    expect(toText(formula)).toBe('loop(x, y, cos(angle), sin(angle))[0]');
    expectSame(
      right(evaluate(real, differentiate(formula, 'angle'), { x: 1, y: 2, angle: 1e-3 })),
      exact(100)[2],
    );
  });
});

describe('data', () => {
  const rowsOf = (rate) => range(5).map((i) => [Math.sin(rate * i), 1]);
  const lossOver = (rows) => {
    const samples = data('rows', rows);
    return (S, w) =>
      S.mul(
        samples.at(S, 1)[0],
        sumOver(S, { steps: samples, parameters: w }, (T, row, v) => softplus(T, dot(T, row, v))),
      );
  };

  test('can be replaced in a compiled function, which leaves the first as it was', () => {
    const first = right(compileGradient(lossOver(rowsOf(1)), 2));
    const second = first.withData({ rows: rowsOf(2) });
    for (const [compiled, rate] of [
      [first, 1],
      [second, 2],
      [second, 2],
      [first, 1],
    ])
      expectSame(compiled([0.4, -1]).gradient, gradient(lossOver(rowsOf(rate)), [0.4, -1]));
  });

  test('are copied', () => {
    const rows = rowsOf(1);
    const f = lossOver(rows);
    rows[1][0] = 100;
    expect(f(real, [1, 1])).toBe(lossOver(rowsOf(1))(real, [1, 1]));
  });

  test.each([-1, 0.5, 2, NaN, 2 ** 32, Infinity])('give NaN at the index %d, compiled or not', (index) => {
    const table = data('pairs', [
      [1, 2],
      [3, 4],
    ]);
    const f = (S, [i]) => table.at(S, i)[1];
    expect([f(real, [index]), right(compileValue(f, 1))([index])]).toEqual([NaN, NaN]);
  });

  test.each([
    [{ row: rowsOf(2) }, /No data named row .*it has: rows/],
    [{ rows: rowsOf(2).slice(1) }, /rows must be an array of 5/],
    [{ rows: rowsOf(2).with(3, [1, '2']) }, /rows\[3\]\[1\] must be a number/],
  ])('of another name or shape are refused', (given, message) => {
    expect(() => right(compileValue(lossOver(rowsOf(1)), 2)).withData(given)).toThrow(message);
  });
});

test('a step that branches on a value is interpreted, and is not compiled for one side', () => {
  const f = (S, x) =>
    sumOver(S, { steps: 4, parameters: x }, (T, i, [a]) => (T.primal(i) < 2 ? a : T.abs2(a)));
  expect(gradient(f, [3], { mode: 'reverse' })).toEqual([14]);
  expect(compileGradient(f, 1).left.kind).toBe('branched-on-value');
});

test.each([
  [/would drop the derivative/, () => gradient((S, [a]) => sumOver(S, { steps: 2 }, (T) => T.sin(a)), [1])],
  [
    /among the loop's parameters/,
    () => compileValue((S, [a]) => sumOver(S, { steps: 2 }, (T) => T.sin(a)), 1),
  ],
  [/whole number/, () => sumOver(real, { steps: 1.5 }, () => 1)],
  [/or data/, () => sumOver(real, { steps: [1, 2] }, () => 1)],
  [/array of 2/, () => fold(real, { steps: 1, start: [1, 2] }, () => [1])],
  [/rows\[1\] must be an array of 2/, () => data('rows', [[1, 2], [3]])],
])('misuse is refused: %s', (message, misuse) => expect(misuse).toThrow(message));
