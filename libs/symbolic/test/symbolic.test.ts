import { complex, dual, real, sum } from 'ductwave/algebra';
import { gradient } from 'ductwave/autodiff';
import {
  differentiate,
  evaluate,
  schedule,
  simplify,
  symbolic as S,
  toLatex,
  toText,
  trace,
  variable,
} from 'ductwave/symbolic';
import { points, smoothFunctions } from 'ductwave/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../../algebra/test/close.js';

const [x, y, z] = ['x', 'y', 'z'].map(variable);
const { add, sub, mul, div, neg, pow, sin, sqrt } = S;
const valueAt = (expr, [x, y]) => evaluate(real, expr, { x, y }).right;

describe('building', () => {
  test.each([
    ['constants fold', sqrt(add(1, 3)), S.of(2)],
    ['zeros and ones drop out', add(mul(x, 1), mul(0, y)), x],
    ['sums and products commute', add(mul(x, y), z), add(z, mul(y, x))],
    ['a sum absorbs a negation', add(x, mul(neg(y), z)), sub(x, mul(y, z))],
    ['negations cancel', div(neg(x), neg(y)), div(x, y)],
    ['a known condition picks its side', S.ifLess(1, 2, x, y), x],
  ])('%s', (_, built, expected) => expect(built).toBe(expected));

  test('different formulas stay apart', () => {
    expect(new Set([sub(x, y), sub(y, x), S.of(0), S.of(-0), variable('0'), variable('x 1')]).size).toBe(6);
  });

  test('a complex product with one tangent takes the fewest operations', () => {
    const D = dual(S);
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map(variable);
    const { re, im } = complex(D).mul(
      { re: D.make(a, x), im: D.make(b, y) },
      { re: D.lift(c), im: D.lift(d) },
    );
    const operations = schedule([re.value, im.value, re.tangent, im.tangent]).filter(
      (node) => 'args' in node,
    );
    expect(operations.map(({ op }) => op).sort()).toEqual([
      'add',
      'add',
      ...Array(8).fill('mul'),
      'sub',
      'sub',
    ]);
  });

  test('a schedule holds each node once, after its operands', () => {
    fc.assert(
      fc.property(smoothFunctions(2), (f) => {
        const nodes = schedule([f(S, [x, y]), f(S, [y, x])]);
        expect(new Set(nodes).size).toBe(nodes.length);
        nodes.forEach((node, i) => node.args?.forEach((arg) => expect(nodes.slice(0, i)).toContain(arg)));
      }),
    );
  });
});

describe('tracing and evaluating', () => {
  test('a branch on a traced value is a failure that names the remedy', () => {
    for (const f of [
      (T, [a]) => (T.primal(a) > 0 ? a : 0),
      (_, [a]) => (a > 0 ? a : 0),
      (_, [a]) => Math.sin(a),
    ]) {
      expect(trace(f, 1).left).toEqual({
        kind: 'branched-on-value',
        message: expect.stringContaining('S.ifLess'),
      });
    }
  });

  test('other errors pass through', () => expect(() => trace(() => JSON.parse('{'), 1)).toThrow(SyntaxError));

  test('an unbound variable is named', () => {
    expect(evaluate(real, add(x, variable('toString')), { x: 1 }).left.message).toBe(
      'Give a value for toString.',
    );
  });

  test('evaluating over formulas substitutes', () =>
    expect(evaluate(S, sin(x), { x: add(y, z) }).right).toBe(sin(add(y, z))));
});

describe('simplifying', () => {
  test('keeps the value, and differentiating gives the gradient', () => {
    fc.assert(
      fc.property(smoothFunctions(2), points(2), (f, at) => {
        const expr = f(S, [x, y]);
        expectClose(valueAt(simplify(expr), at), f(real, at), 1e-12, 1);
        gradient(f, at).forEach((slope, i) =>
          expectClose(valueAt(differentiate(expr, 'xy'[i]), at), slope, 1e-11, 1),
        );
      }),
    );
  });

  test('keeps a sign under a root, and a zero beside an infinite slope', () => {
    expect(valueAt(simplify(pow(mul(x, x), 0.5)), [-2, 0])).toBe(2);
    expect(valueAt(differentiate(mul(x, sqrt(x)), 'x'), [0, 0])).toBe(0);
    expect(valueAt(differentiate(S.max(sqrt(mul(x, x)), 0.5), 'x'), [0, 0])).toBe(0);
  });

  test('copes with a sum of thousands of terms', () => {
    const expr = sum(
      S,
      Array.from({ length: 3000 }, (_, k) => sin(mul(k, x))),
    );
    expectClose(valueAt(differentiate(expr, 'x'), [0, 0]), (3000 * 2999) / 2);
  });
});

describe('printing', () => {
  test.each([
    [differentiate(mul(mul(x, x), x), 'x'), '3 * x^2', '3 x^{2}'],
    [
      differentiate(sin(mul(x, y)), 'x', 'y'),
      'cos(x * y) - x * y * sin(x * y)',
      '\\cos\\left(x y\\right) - x y \\sin\\left(x y\\right)',
    ],
    [sub(sub(x, y), sub(x, y)), '0', '0'],
    [div(x, mul(3, sqrt(y))), 'x / (3 * sqrt(y))', '\\frac{x}{3 \\sqrt{y}}'],
    [pow(pow(neg(x), y), 2), '((-x)^y)^2', '\\left(\\left(-x\\right)^{y}\\right)^{2}'],
    [mul(3, pow(2, add(x, 1))), '3 * 2^(x + 1)', '3 \\cdot 2^{x + 1}'],
    [mul(1e-9, variable('theta2')), '1e-9 * theta2', '1 \\cdot 10^{-9} \\theta_{2}'],
    [S.abs(variable('a_b%')), 'abs(a_b%)', '\\left|\\mathrm{a\\_b\\%}\\right|'],
    [
      differentiate(S.ifLess(x, 1, mul(x, x), x), 'x'),
      '(x < 1 ? 2 * x : 1)',
      '\\begin{cases} 2 x & x < 1 \\\\ 1 & \\text{otherwise} \\end{cases}',
    ],
  ])('%#: as text and as LaTeX', (expr, text, latex) =>
    expect([toText(expr), toLatex(expr)]).toEqual([text, latex]),
  );

  test('the text, read as JavaScript, has the formula’s value', () => {
    fc.assert(
      fc.property(smoothFunctions(2), points(2), (f, at) => {
        const expr = differentiate(f(S, [x, y]), 'x');
        // JavaScript wants brackets in -x ** 2, but not in -1 * x ** 2.
        const source = toText(expr)
          .replaceAll('^', '**')
          .replace(/(?<!\de)-(?! )/g, '-1 * ');
        const [body, ...definitions] = source.replace(' where', '').split('\n');
        const read = new Function(
          'x',
          'y',
          `with (Math) { ${definitions.map((line) => `const ${line};`).join('')} return ${body}; }`,
        );
        expectClose(read(...at), valueAt(expr, at), 1e-11, 1);
      }),
    );
  });

  test('a formula that doubles at each step prints in linear space', () => {
    const expr = Array.from({ length: 60 }).reduce((e) => add(sin(e), mul(e, S.cos(e))), x);
    expect(toText(expr).length).toBeLessThan(20_000);
  });
});
