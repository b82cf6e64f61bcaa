// What plain.test.ts and plain.slow.test.ts share.
import { real } from 'ductwave/algebra';
import { checkGradient, compileGradient, gradient } from 'ductwave/autodiff';
import { plain } from 'ductwave/plain';
import { schedule, trace } from 'ductwave/symbolic';
import { expect } from 'vitest';
import { expectSame, right } from '../../autodiff/test/all-ways.js';

const range = (length) => Array.from({ length }, (_, i) => i);
export const ys = range(200).map(Math.sin);

/** Against JavaScript's own value and its differences, interpreted and compiled. */
export function expectRight(f, x, captured = {}) {
  const overScalar = plain(f, captured);
  const compiled = right(compileGradient(overScalar, x.length))(x);
  expectSame([overScalar(real, x), compiled.value], [f([...x]), f([...x])]);
  expectSame(compiled.gradient, gradient(overScalar, x, { mode: 'reverse' }));
  expect(checkGradient({ value: f, gradient: () => compiled.gradient }, x).message).toMatch(/^Right/);
  return schedule(right(trace(overScalar, x.length)).outputs).filter(({ op }) => op !== 'output').length;
}
