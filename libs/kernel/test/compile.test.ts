import { binaryNames, unaryNames } from '#internal/algebra';
import { real } from 'ductwave/algebra';
import { compile } from 'ductwave/kernel';
import { symbolic, trace, variable } from 'ductwave/symbolic';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const compiled = (f, inputs) => compile(trace(f, inputs).right).right;

test('every operation gives the interpreter’s very bits, for any doubles', () => {
  const all = (S, [a, b]) => [
    ...unaryNames.map((name) => S[name](a)),
    ...binaryNames.map((name) => S[name](a, b)),
    S.pow(a, 2),
    S.ifLess(a, b, a, 5),
    S.strongMul(S.sqrt(a), b),
  ];
  const run = compiled(all, 2);
  const doubles = fc.oneof(fc.double(), fc.constantFrom(0, -0, 1, -1, Infinity, -Infinity, NaN));
  // The product of two plain inputs is traced as an ordinary one.
  const others = (values) => values.toSpliced(unaryNames.length + binaryNames.indexOf('strongMul'), 1);
  fc.assert(
    fc.property(doubles, doubles, (...x) => void expect(others(run(x))).toEqual(others(all(real, x)))),
  );
});

test('a formula of many parts, with values used far from where they are made', () => {
  const f = (S, x) => {
    const early = x.map((entry, i) => S.sin(S.mul(entry, x[(7 * i) % x.length])));
    return early.map((entry, i) => S.div(entry, S.add(2, early[x.length - 1 - i])));
  };
  const x = Array.from({ length: 10_000 }, (_, i) => Math.cos(i));
  expect(compiled(f, x.length)(x)).toEqual(f(real, x));
});

test('outputs may be inputs, constants or repeats, and each call gives a fresh array', () => {
  const run = compiled((_, [a]) => [a, -0, Infinity, a], 2);
  expect([run([1, 2]), run(Float64Array.of(3, 4))]).toEqual([
    [1, -0, Infinity, 1],
    [3, -0, Infinity, 3],
  ]);
  expect(compiled(() => [], 0)([])).toEqual([]);
});

test('unusable inputs are refused', () => {
  const [x, y] = ['x', 'y'].map(variable);
  const failure = (inputs) => compile({ inputs, outputs: [symbolic.add(x, y)] }).left.message;
  expect(failure([x])).toBe('Add y to the inputs.');
  expect(failure([x, y, x])).toMatch(/each listed once/);
  expect(failure([x, symbolic.sin(y)])).toMatch(/must be variables/);
  expect(() => compiled((_, inputs) => inputs, 2)([1])).toThrow('Expected 2 inputs, not 1.');
});
