// Every way that the engine has of taking a derivative, behind one signature.
import { complex, dual, hyperDual, multiDual, real } from 'ductwave/algebra';
import { over } from 'ductwave/autodiff';
import { compile } from 'ductwave/kernel';
import { evaluate, trace } from 'ductwave/symbolic';

const nested = (once) =>
  function nth(S, f, x, order) {
    return order === 0 ? f(S, S.of(x)) : once(S, (T, y) => nth(T, f, y, order - 1), x);
  };

const byDuals = nested((S, f, x) => {
  const D = dual(S);
  return D.tangent(f(D, D.make(x, 1)));
});
const byManyTangents = nested((S, f, x) => {
  const M = multiDual(S, 2);
  return M.tangents(f(M, M.make(x, [0, 1])))[1];
});
const byTape = nested((S, f, x) => over(S).gradient((T, [y]) => f(T, y), [x], { mode: 'reverse' })[0]);
const byJets = (S, f, x, order) => over(S).derivative(f, x, order);

function byHyperDuals(S, f, x, order) {
  if (order === 0) return f(S, S.of(x));
  const H = hyperDual(S);
  const seeded = H.make(x, 1, 1);
  return order === 1 ? H.first(f(H, seeded)) : H.mixed(byHyperDuals(H, f, seeded, order - 2));
}

const directly = (g, values) => g(real, values);
const compiled = (g, values) => compile(trace(g, values.length).right).right(values);
function evaluated(g, values) {
  const bindings = Object.fromEntries(values.map((value, i) => [`x${i}`, value]));
  return trace(g, values.length).right.outputs.map((output) => evaluate(real, output, bindings).right);
}

const WAYS = [
  ['duals', byDuals, directly],
  ['duals of many tangents', byManyTangents, directly],
  ['hyper-duals', byHyperDuals, directly],
  ['jets', byJets, directly],
  ['reverse mode', byTape, directly],
  ['symbolic forward mode', byDuals, evaluated],
  ['compiled forward mode', byDuals, compiled],
  ['compiled reverse mode', byTape, compiled],
];

/** Each is (f, x, order) => the derivative. */
export const realModes = WAYS.map(([name, nth, run]) => [
  name,
  (f, x, order = 1) => run((S, [y]) => [nth(S, f, y, order)], [x])[0],
]);

/** The derivative of f(z + t·direction) by t, with the differentiation inside each part. */
const inParts =
  (nth, run) =>
  (f, z, order = 1, direction = { re: 1, im: 0 }) => {
    const part = (S, [re, im], name) => {
      // Subtracting +0 keeps the sign of a zero, which adding it would not.
      const moved = (T, t, start, rate) =>
        rate === 0 ? T.of(start) : T.sub(start, T.mul(Math.abs(rate), rate > 0 ? T.sub(0, t) : t));
      const at = (T, t) => ({ re: moved(T, t, re, direction.re), im: moved(T, t, im, direction.im) });
      return nth(S, (T, t) => f(complex(T), at(T, t))[name], 0, order);
    };
    const [re, im] = run((S, parts) => [part(S, parts, 're'), part(S, parts, 'im')], [z.re, z.im]);
    return { re, im };
  };

const overComplex =
  (nth) =>
  (f, z, order = 1, direction) => {
    const C = complex(real);
    return direction ? nth(C, (T, t) => f(T, T.add(z, T.mul(direction, t))), 0, order) : nth(C, f, z, order);
  };

/** Each is (f, z, order, direction) => the derivative. */
export const complexModes = [
  ...WAYS.map(([name, nth, run]) => [`complex numbers of ${name}`, inParts(nth, run)]),
  ...WAYS.slice(0, 4).map(([name, nth]) => [`${name} over complex numbers`, overComplex(nth)]),
];

export const reverseOverComplex = ['reverse mode over complex numbers', overComplex(byTape)];

/** An interval on which each operation is real and smooth. */
export const domainOf = (name) =>
  ({ asin: [-0.9, 0.9], acos: [-0.9, 0.9], atanh: [-0.9, 0.9], acosh: [1.1, 3] })[name] ?? [0.1, 1.4];

export const NOT_HOLOMORPHIC = ['abs', 'abs2', 'arg', 'conj', 're', 'im'];
