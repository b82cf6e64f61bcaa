import { expect, it } from 'vitest';
import { costsOf, derivativesOf } from '../src/compute/engine.js';

const typed = (source, point, more = {}) => ({ source, point, gradient: '', sizes: '', ...more });

it.for([
  ['x => Math.sin(x)', '1', ['∂f/∂x = cos(x)']],
  ['v => v[0] ** 3', '[2]', ['∂f/∂v[0] = 3 * v[0]^2']],
  ['(a, b) => a * b', '2 3', ['∂f/∂a = b', '∂f/∂b = a']],
  [
    'function f([r, t]) { return [r + t, r * r]; }',
    '2, 3',
    ['∂f[0]/∂r = 1', '∂f[0]/∂t = 1', '∂f[1]/∂r = 2 * r', '∂f[1]/∂t = 0'],
  ],
])('differentiates %s, in its own names', ([source, point, formulas]) => {
  expect(derivativesOf(typed(source, point)).value).toMatchObject({ formulas, verdict: 'right' });
});

it('judges the user’s gradient in place of the engine’s', () => {
  const verdictOf = (gradient) =>
    derivativesOf(typed('([x, y]) => x * x * y', '2, 3', { gradient })).value.verdict;
  expect(['([x, y]) => [2 * x * y, x * x]', '([x, y]) => [x * y, x * x]'].map(verdictOf)).toEqual([
    'right',
    'wrong',
  ]);
});

it('does not call a kink right', () => {
  expect(derivativesOf(typed('x => Math.abs(x)', '0')).value.verdict).toBe('cannot tell');
});

it('says why a function has no formula, and still checks it', () => {
  const { value } = derivativesOf(typed('([x]) => [1, 2, 3].slice(0, Math.round(x)).length * x', '2.2'));
  expect(value).toMatchObject({
    formulas: [],
    verdict: 'right',
    formulaNote: expect.stringContaining('cannot be compiled or printed'),
  });
});

it.for([
  ['x => x +', '1', 'line 1, column'],
  ['x => fetch(x)', '1', 'fetch'],
  ['x => Math.log(x)', '-1', 'gives NaN at this point'],
  ['x => x', '1, two', 'numbers between commas'],
])('refuses %s at %s', ([source, point, words]) => {
  expect(derivativesOf(typed(source, point)).error).toContain(words);
});

it('refuses sizes past the limit before timing any', () => {
  expect(costsOf(typed('x => x[0]', '1', { sizes: '2, 1e9' }), {}).error).toContain('from 1 to 10000');
});
