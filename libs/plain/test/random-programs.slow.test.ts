// JavaScript itself is the judge: random programs must have its value, however they are run.
import { real } from 'ductwave/algebra';
import { checkGradient, compileGradient, valueAndGradient } from 'ductwave/autodiff';
import { plain } from 'ductwave/plain';
import { points } from 'ductwave/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../tools/property-settings.js';
import { expectSame } from '../../autodiff/test/all-ways.js';

const CAPTURED = {
  ys: [0.3, -1.2, 0.8, 2, -0.5],
  rows: [
    { at: 1.5, by: [1, 2] },
    { at: -0.5, by: [0.3, -1] },
    { at: 0.2, by: [2, 0.1] },
  ],
};

/** Fills each hole with what an arbitrary gives. */
const written = (texts: TemplateStringsArray, ...holes) =>
  fc.tuple(...holes).map((parts) => String.raw(texts, ...parts));

/** An inner loop that resets the outer one's counter may never end. */
const ends = (loop) => !loop.includes('for (i =', 1);

const { block } = fc.letrec((tie) => {
  const [number, condition, statements] = ['number', 'condition', 'block'].map(tie);
  const body = fc
    .array(
      fc.oneof(
        { arbitrary: tie('statement'), weight: 6 },
        written`if (${condition}) ${fc.constantFrom('continue', 'break')};`,
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((each) => each.join(' '));
  return {
    number: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        'a',
        'b',
        'x[0]',
        'x[1]',
        'u[0]',
        'u[1]',
        'v[0]',
        'o.p',
        'i',
        'y',
        '0.7',
        'ys[1]',
        '(ys[i] ?? 1)',
        '(i < 5 && i >= 0 && i % 1 === 0 ? ys[i] : 0)',
        'out.length',
      ),
      written`(${number} ${fc.constantFrom('+', '-')} ${number})`,
      written`(${number} * Math.cos(${number}))`,
      written`(${condition} ? ${number} : ${number})`,
      written`soft(${number})`,
      written`Math.max(${number}, ${number})`,
    ),
    condition: fc.oneof(
      { maxDepth: 1 },
      fc.constantFrom('a < 0.31', 'b >= 0.13', 'i === 2', 'i % 2', 'y > 0', 'x[0] <= 0.37'),
      written`(${condition} ${fc.constantFrom('&&', '||')} !(${condition}))`,
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      written`${fc.constantFrom('a', 'b', 'u[0]', 'u[1]', 'v[0]', 'o.p')} ${fc.constantFrom('=', '+=')} Math.sin(${number});`,
      written`${fc.constantFrom('a', 'b')} += Math.sin(${number});`,
      fc.oneof(
        fc.constantFrom(
          '[a, b] = [b, a];',
          'v = u;',
          '[u, v] = [v, u];',
          'v = u.map((e) => e / 2);',
          'kept.push(u);',
          'o = { p: a };',
        ),
        written`u = [Math.sin(${number}), u[0]];`,
        written`out.push(${number});`,
        written`if (i >= 0 && i % 1 === 0) slots[i] = ${number};`,
        written`if (${condition}) return ${number};`,
      ),
      written`if (${condition}) { ${statements} } else { ${statements} }`,
      written`for (${fc.constantFrom('let i = 0; i < 4; i++', 'let i = 4; i >= 1; i -= 1', 'let i = 0; i < 0.35; i += 0.1', 'i = 1; i < ys.length; i++')}) { ${body} }`.filter(
        ends,
      ),
      written`for (const y of ys) { ${body} }`,
      written`for (let i = 0; i < 3; i++) { slots[i] = ${number}; ${body} }`.filter(ends),
      written`rows.forEach(({ at: y, by }, i) => { a += by[1] * Math.sin(${number}); });`,
      written`b = ys.reduce((b, y, i) => Math.sin(${number}) + b, a);`,
    ),
    block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((each) => each.join(' ')),
  };
});

const programs = block.map(
  (statements) => `(x) => {
    function soft(t) { if (t > 0.51) return Math.tanh(t); const half = t / 2; return half; }
    let [a, b] = x, u = [x[1], 0.2], v = [1, x[0]], o = { p: 0.4 }, i = 1, y = 0.6;
    const out = [], kept = [], slots = [0, 0, 0, 0, 0, 0];
    ${statements}
    u[1] += a;
    return [a, b, ...u, ...v, o.p, i, ...out, ...kept.flat(), ...slots].reduce((total, e, k) => total + e * Math.cos(k), 0);
  }`,
);

test('a random program has the same value and gradient spelt out, rolled and compiled', () => {
  const counts = { all: 0, compiled: 0 };
  fc.assert(
    fc.property(programs, points(2), (source, [p, q]) => {
      const x = [p + 0.0123, q + 0.0456];
      const native = new Function('ys', 'rows', `return ${source}`)(CAPTURED.ys, CAPTURED.rows);
      const [spelt, rolled] = [Infinity, 0].map((unrollUpTo) => plain(source, CAPTURED, { unrollUpTo }));
      const { value, gradient } = valueAndGradient(spelt, x, { mode: 'forward' });
      expectSame([value, rolled(real, x)], [native(x), native(x)]);
      expect(
        checkGradient({ value: native, gradient: () => gradient }, x, { directions: 1, scale: 1e-4 }).verdict,
      ).not.toBe('wrong');
      expectSame(valueAndGradient(rolled, x, { mode: 'reverse' }).gradient, gradient);
      const compiled = compileGradient(rolled, 2, { mode: 'reverse' });
      counts.all++;
      if (compiled.left) return void expect(compiled.left.kind).toBe('branched-on-value');
      counts.compiled++;
      expectSame(Object.values(compiled.right(x)), [value, gradient]);
    }),
    runs(150),
  );
  expect(counts.compiled / counts.all).toBeGreaterThan(0.6);
});
