// Each has a rule of its own: the usual stable formulas have a seam at 0, where their slopes are wrong.
import { complex } from '../complex/complex.js';
import { real } from '../real.js';
import type { FunctionRule } from '../scalar.js';

const C = complex(real);

const logarithm = (name: string, value: (x: number) => number, logOfBase: number): FunctionRule => ({
  name,
  value,
  complexValue: (z) => C.div(C.log(z), logOfBase),
  slopes: (S, [x]) => [S.div(1 / logOfBase, x)],
});

export const LOG2 = logarithm('log2', Math.log2, Math.LN2);
export const LOG10 = logarithm('log10', Math.log10, Math.LN10);

export const EXP2: FunctionRule = {
  name: 'exp2',
  value: (x) => 2 ** x,
  complexValue: (z) => C.scale(C.cis(z.im * Math.LN2), 2 ** z.re),
  slopes: (S, _args, y) => [S.mul(Math.LN2, y)],
};

export const SIGMOID: FunctionRule = {
  name: 'sigmoid',
  value: (x) => {
    const small = Math.exp(-Math.abs(x));
    return (x < 0 ? small : 1) / (1 + small);
  },
  complexValue: (z) => (z.re < 0 ? C.div(C.exp(z), C.add(1, C.exp(z))) : C.div(1, C.add(1, C.exp(C.neg(z))))),
  slopes: (S, [x], y) => [S.mul(y, S.call(SIGMOID, [S.neg(x)]))],
};

export const SOFTPLUS: FunctionRule = {
  name: 'softplus',
  value: (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))),
  complexValue: (z) => (z.re < 0 ? C.log1p(C.exp(z)) : C.add(z, C.log1p(C.exp(C.neg(z))))),
  slopes: (S, args) => [S.call(SIGMOID, args)],
};

export const LOG_ADD_EXP: FunctionRule = {
  name: 'logAddExp',
  realOnly: 'logSumExp',
  value: (a, b) => (a === b ? a + Math.LN2 : Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)))),
  slopes: (S, [a, b]) => [S.call(SIGMOID, [S.sub(a, b)]), S.call(SIGMOID, [S.sub(b, a)])],
};
