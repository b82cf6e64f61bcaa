// Holds a function's derivatives, taken in every way, against those of the same function written out.
import { complex, real } from 'ductwave/algebra';
import {
  compileHessian,
  compileJacobian,
  derivative,
  gradient,
  hessian,
  jacobian,
  over,
} from 'ductwave/autodiff';
import { expect } from 'vitest';

export function right(result) {
  expect(result.left).toBeUndefined();
  return result.right;
}

export function expectSame(actual, expected, tolerance = 1e-11) {
  const [found, wanted] = [actual, expected].map((each) => [each].flat(3));
  const scale = Math.max(1e-3, ...wanted.map(Math.abs));
  expect(found).toHaveLength(wanted.length);
  expect(
    Math.max(0, ...found.map((value, i) => Math.abs(value - wanted[i]))),
    `${found} should be ${wanted}`,
  ).toBeLessThanOrEqual(tolerance * scale);
}

const weighed = (f) => (S, x) =>
  f(S, x).reduce(
    (total, value, i) => S.add(total, S.mul(Math.cos(i), S.mul(value, S.add(value, 1)))),
    S.zero,
  );

export function expectSameDerivatives(f, written, x, { tolerance = 1e-10, overComplex = true } = {}) {
  const same = (actual, expected) => expectSame(actual, expected, tolerance);
  const slopes = jacobian(written, x, { mode: 'forward' });
  same(f(real, x), written(real, x));
  for (const mode of ['forward', 'reverse'] as const) {
    same(jacobian(f, x, { mode }), slopes);
    same(right(compileJacobian(f, x.length, { mode }))(x).jacobian, slopes);
  }

  const [g, writtenG] = [f, written].map(weighed);
  const curvatures = hessian(writtenG, x);
  same(hessian(g, x), curvatures);
  same(right(compileHessian(g, x.length))(x).hessian, curvatures);
  same(
    jacobian((S, y) => over(S).gradient(g, y), x, { mode: 'reverse' }),
    curvatures,
  );

  const along = (h) => (S, t) =>
    h(
      S,
      x.map((entry, i) => S.add(entry, S.mul(t, Math.sin(i + 1)))),
    );
  same(derivative(along(g), 0, 3), derivative(along(writtenG), 0, 3));
  const slopeOf = (h) => (S, t) => over(S).gradient((T, [u]) => along(h)(T, u), [t])[0];
  same(derivative(slopeOf(g), 0, 2), derivative(slopeOf(writtenG), 0, 2));
  if (overComplex)
    same(
      over(complex(real))
        .gradient(g, x)
        .map(({ re }) => re),
      gradient(writtenG, x),
    );
}
