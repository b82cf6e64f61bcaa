/* eslint-disable no-var -- `var` is among the syntax under test */
import { defineFunction } from 'ductwave/algebra';
import {
  checkJacobian,
  compileGradient,
  compileValue,
  derivative,
  gradient,
  hessian,
  jacobian,
} from 'ductwave/autodiff';
import * as library from 'ductwave/plain';
import { ordinary, plain } from 'ductwave/plain';
import { differentiate, toText, trace } from 'ductwave/symbolic';
import { describe, expect, test } from 'vitest';
import { expectSame, right } from '../../autodiff/test/all-ways.js';
import { ys, expectRight } from './plain-setup.js';

test('a function may take a number, an array, or several numbers, and may give an array', () => {
  expect([
    derivative(
      plain((x) => x * x),
      3,
    ),
    derivative(plain(Math.sin), 0, 3),
  ]).toEqual([6, -1]);
  for (const f of [
    (x) => x[0] * x[1],
    ([a, b]) => a * b,
    (a, b) => a * b,
    (...x) => x[0] * x[1],
    'function (a, b) { return a * b; }',
    {
      f(a, b) {
        return a * b;
      },
    }.f,
  ])
    expect(gradient(plain(f), [3, 4])).toEqual([4, 3]);
  expect(
    jacobian(
      plain(([a, b]) => [a * b, 2]),
      [3, 4],
    ),
  ).toEqual([
    [4, 3],
    [0, 0],
  ]);
  expect(
    hessian(
      plain(([a], { rate }) => rate * a ** 3, { rate: 2 }),
      [1],
    ),
  ).toEqual([[12]]);
});

test('every function of Math but random has its value and its slope', () => {
  for (const name of Object.getOwnPropertyNames(Math).filter(
    (each) => !['random', 'clz32', 'fround'].includes(each),
  )) {
    const source = `([a, b]) => Math.${name}${typeof Math[name] === 'function' ? `(${name === 'acosh' ? '1 + a' : 'a'}, b, 0.9)` : ''} + a * b`;
    const native = new Function(`return ${source}`)();
    expectRight(Object.assign(native, { toString: () => source }), [0.6, 1.3]);
  }
});

test.each([
  ['remainders', ([a, b]) => ((7 * a) % b) + (-a % 0.25)],
  [
    'var',
    function ([a, b]) {
      for (var i = 0; i < 3; i++) {
        var t = a * i;
        if (i) var [s] = [t * b];
      }
      return s + t + i;
    },
  ],
  [
    'closures made in a loop',
    ([a, b]) => {
      const fs = [];
      for (let i = 0; i < 3; i++) fs.push(() => a ** i * b);
      return fs[1]() + fs[2]();
    },
  ],
  [
    'recursion',
    ([a, b]) => {
      const power = (n) => (n === 0 ? b : a * power(n - 1));
      return power(5);
    },
  ],
  [
    'do and while',
    ([a, b]) => {
      let n = 0;
      do a *= b;
      while (++n < 3);
      while (n--) a += b;
      return a;
    },
  ],
  [
    'objects, rests and defaults',
    ([a, b]) => {
      const { p, q = 3, ...rest } = { p: a, ...{ r: b }, ['s']: 2 };
      return p * q * rest.r * rest.s;
    },
  ],
  [
    'array methods',
    (x) =>
      [
        ...x
          .concat([2], 3)
          .slice(0, -1)
          .toReversed()
          .with(0, x.at(-1))
          .flatMap((e) => [e, e * e])
          .entries(),
      ].reduceRight((t, [i, e]) => t / 2 + i * e, 0),
  ],
  [
    'arrays that change',
    ([a, b]) => {
      const u = new Float64Array(3).fill(a, 1);
      u.set([b * b], 2);
      const v = Array.from(u);
      v.push(b);
      v.shift();
      v.reverse();
      return v[0] * v.pop() + Array(2).fill(b)[1];
    },
  ],
  [
    'arrays that start empty',
    ([a, b]) =>
      [...Array(3)].map((_, i) => a * i)[2] *
      Array(2)
        .fill()
        .map(() => b)[1],
  ],
  [
    'logical operators',
    ([a, b]) => {
      let c;
      c ??= a;
      c &&= c * b;
      return (a - a || c) + (a > 0) * b + +[a, b].some((e) => e > 1) * a;
    },
  ],
  [
    'a break on a value',
    ([a, b]) => {
      let y = a;
      for (let i = 0; i < 50; i++) {
        const step = (y * y - a) / (2 * y);
        if (Math.abs(step) < 1e-13) break;
        y -= step;
      }
      return y * b;
    },
  ],
  [
    'an array chosen by a value',
    ([a, b]) => {
      let v;
      if (a < b) v = [a * b, 1];
      else v = [0, b];
      return v[0] + v[1];
    },
  ],
])('%s', (_, f) => void expectRight(f, [0.6, 1.3]));

test('comparisons keep their meaning at ties, infinities and NaN when they are compiled', () => {
  const f = ([a, b]) =>
    (a <= b) +
    2 * (a >= b) +
    4 * (a === b) +
    8 * (a !== a) +
    16 * !a +
    32 * Number.isFinite(b) +
    64 * (a === Infinity) +
    128 * (a <= -Infinity);
  const compiled = right(compileValue(plain(f), 2));
  for (const a of [0, -0, 1, 5e-324, NaN, Infinity, -Infinity])
    for (const b of [0, 1, NaN]) expect([a, b, compiled([a, b])]).toEqual([a, b, f([a, b])]);
});

test('a formula prints, with its branches', () => {
  const slopeOf = (f) => toText(differentiate(right(trace(plain(f), ['x', 'y'])).outputs[0], 'x'));
  expect(slopeOf(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2)).toBe('2 * x - 400 * x * (y - x^2) - 2');
  expect(
    slopeOf(([x, y]) => {
      if (x <= y) return x * x;
      return 3 * x;
    }),
  ).toBe('(x - y <= 0 ? 2 * x : 3)');
});

describe('a long loop stays a loop', () => {
  const points = ys.map((y, i) => ({ t: i / 100, y }));
  const rates = ([x, v], k) => [v, -k * x];
  test.each([
    [
      'for',
      ([a, b]) => {
        let total = 0;
        for (let i = 1; i < ys.length; i++) total += (a * ys[i - 1] + b - ys[i]) ** 2;
        return total;
      },
    ],
    [
      'for of, over records, with continue',
      ([a, b]) => {
        let total = 0;
        for (const { t, y } of points) {
          if (y < 0) continue;
          total += (a * t + b - y) ** 2;
        }
        return total;
      },
    ],
    ['reduce', ([a, b]) => points.reduce((total, { t, y }) => total + Math.exp(a * t) * y * b, 0)],
    [
      'an array of state, with helpers',
      ([a, b]) => {
        let state = [a, 0];
        for (let t = 0; t < 2; t += 0.01) state = rates(state, b).map((rate, j) => state[j] + 0.01 * rate);
        return state[0];
      },
    ],
    [
      'entries that change in place',
      ([a, b]) => {
        const u = [a, b, 0];
        for (let n = 0; n < 500; n++) for (let j = 0; j < 3; j++) u[j] += 0.01 * Math.sin(u[(j + 1) % 3]);
        return u[2];
      },
    ],
    [
      'var',
      function ([a, b]) {
        var total = 0;
        for (var i = 0; i < 300; i++) {
          var term = a * i;
          total += Math.sin(term / 300) * b;
        }
        return total + i;
      },
    ],
    [
      'push',
      ([a, b]) => {
        const path = [];
        let y = [a];
        for (let i = 0; i < 300; i++) {
          y = [y[0] + b / 300];
          path.push(y);
        }
        return path[10][0] * path[299][0];
      },
    ],
    [
      'writing at the counter',
      ([a, b]) => {
        const out = new Float64Array(200);
        for (let i = out.length - 1; i >= 0; i--) out[i] = a * ys[i] + b;
        return out[3] * out[150];
      },
    ],
    ['Array.from', ([a, b]) => Array.from({ length: 300 }, (_, i) => Math.sin((a * i) / 300 + b))[77]],
    ['nested maps', ([a, b]) => ys.map((s) => ys.map((t) => a * Math.exp(-b * (s - t) ** 2)))[5][9]],
    [
      'a guarded read before the start',
      ([a, b]) => ys.reduce((total, y, i) => total + (i > 0 ? a * ys[i - 1] : b) * y, 0),
    ],
  ])('%s', (_, f) => expect(expectRight(f, [0.6, 1.3], { ys, points, rates })).toBeLessThan(40));

  test('and missing values in its data spoil no gradient', () => {
    const gaps = ys.with(7, NaN);
    expectRight(
      ([a]) => gaps.reduce((total, y) => (Number.isNaN(y) ? total : total + (a * y - 1) ** 2), 0),
      [0.6],
      { gaps },
    );
  });
});

describe('captured values', () => {
  const lossOf = (ys, picks) =>
    plain((w) => ys.reduce((total, y) => total + (w[picks[0]] * y - ys[0]) ** 2, 0), { ys, picks });

  test('can be replaced without compiling again, unless they decide an index', () => {
    const [compiled, others] = [right(compileGradient(lossOf(ys, [1]), 2)), ys.map(Math.cos)];
    expectSame(compiled.withData({ ys: others })([1, 2]).gradient, gradient(lossOf(others, [1]), [1, 2]));
    expect(() => compiled.withData({ picks: [0] })).toThrow(/decide an index/);
  });

  test('may be nested, ragged or text', () => {
    const settings = { kind: 'square', groups: [[1], [2, 3]], scale: { by: 2 }, f: (x) => x * x };
    expectRight(
      ([a]) => (settings.kind === 'square' ? settings.f(a) : a) * settings.groups[1][1] * settings.scale.by,
      [0.6],
      { settings },
    );
  });
});

describe("the engine's functions", () => {
  test('include one of your own', () => {
    const cube = ordinary(
      defineFunction({ name: 'cube', value: (x) => x ** 3, slopes: (S, [x]) => [S.mul(3, S.abs2(x))] }),
    );
    expect(
      checkJacobian(
        plain((x) => [cube(x[0])], { cube }),
        [2],
      ).entries[0].claimed,
    ).toBe(12);
  });

  test('may be reached through their module', () => {
    const engine = { ...library };
    expectRight(([a]) => engine.softplus(a) * engine.logSumExp([a, 1]), [0.6], { engine });
  });
});

describe('what cannot be done shows its place', () => {
  test.each([
    [
      '(x) => x[0] * rate',
      /rate is not known here.*plain\(f, \{ rate \}\)[^]*column 15:\n {2}\(x\) => x\[0\] \* rate\n {16}\^{4}$/,
    ],
    ['(x) => {\n  switch (x[0]) {}\n}', /switch statement is not supported[^]*line 2, column 3/],
    ['(x) => x[0] ^ 2', /write \*\*/],
    ['(x) => x[5] * 2', /got undefined[^]*column 8/],
    ['(x) => x * x', /got an array/],
    ['(x) => Math.random() * x[0]', /draw the numbers first/],
    ['(x) => Math.sine(x[0])', /sine is not supported/],
    ['(x) => { x[0] * 2; }', /must return a number/],
    ['(a, b, c) => a', /takes 3 arguments, but the point has 2/],
    ['(x) => { ys[0] = 1; return 0; }', /cannot be changed/],
    ['(x) => { if (x[0] > 0) throw new Error("no"); }', /throws[^]*throw new Error\("no"\)/],
    ['(x) => x.constructor', /not supported/],
    ['(x) => ({}).constructor.name', /Cannot read name of undefined/],
    ['function f(x) { return f(x); }', /over 300 deep/],
    ['(x) => x[0] +', /Unexpected token[^]*\^/],
    ['(x) => Object.values(x)[0]', /Object is not supported/],
    ['(x) => new Array(2).map((_, i) => x[i])', /empty places.*fill it first/],
    ['(x) => counts.map((n) => n * x[0])[0]', /Int32Array, which rounds/],
    ['(x) => { const u = Float64Array.from(x).slice(); u[2] = 1; return u; }', /past the end/],
    ['(x) => { const u = new Float64Array(99); for (let i = 0; i <= 99; i++) u[i] = x[0]; }', /past the end/],
    ['1 + 2', /Expected a function/],
  ])('%s', (source, message) =>
    expect(() => gradient(plain(source, { ys, counts: Int32Array.of(3) }), [1, 2])).toThrow(message),
  );

  test('a bound function has no source', () => {
    expect(() => plain(((x) => x).bind(null))).toThrow(/built in or bound/);
  });

  test.each([
    ['([a]) => { while (a < 10) a *= 2; return a; }', 8, /length of this loop[^]*while/],
    ['([a]) => [a, 2 * a, 3 * a][Math.floor(a)]', 2, /This index/],
    ['([a]) => [a, -a].filter((e) => e > 0)[0]', 1, /What filter keeps/],
    ['([a]) => { const [p, q] = [[a], [1]]; (a > 0 ? p : q)[0] *= 3; return p[0]; }', 3, /Which array/],
  ])('%s is interpreted, and is not compiled for one case', (source, slope, message) => {
    expect(gradient(plain(source), [1.5])).toEqual([slope]);
    expect(compileGradient(plain(source), 1).left).toEqual({
      kind: 'branched-on-value',
      message: expect.stringMatching(message),
    });
  });
});
