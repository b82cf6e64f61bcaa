import type { Complex, FunctionRule, Scalar } from '../scalar.js';

type Complexify = <A>(S: Scalar<A>) => Scalar<Complex<A>>;

const known = new WeakMap<FunctionRule, Complex<FunctionRule>>();

const paired = <A>(parts: readonly A[]): Complex<A>[] =>
  Array.from({ length: parts.length / 2 }, (_, i) => ({ re: parts[2 * i], im: parts[2 * i + 1] }));

/** A holomorphic function as two real functions of its arguments' parts, by the Cauchy-Riemann equations. */
export function partRules(rule: FunctionRule, complexify: Complexify): Complex<FunctionRule> {
  const { name, complexValue, realOnly } = rule;
  if (realOnly)
    throw new TypeError(
      `${realOnly} takes real arguments only, and got a complex one. ` +
        'Call it on a real part with the real dictionary, or write a complex version with defineFunction.',
    );
  if (!complexValue) throw new TypeError(`${name} got a complex argument: add complexValue to its rule.`);
  const partRule = (part: 're' | 'im'): FunctionRule => ({
    name: `${part}_${name}`,
    value: (...parts) => complexValue(...paired(parts))[part],
    slopes: (S, parts) => {
      const [C, args] = [complexify(S), paired(parts)];
      return rule.slopes(C, args, C.call(rule, args)).flatMap((slope) => {
        const { re, im } = C.of(slope);
        return part === 're' ? [re, S.neg(im)] : [im, re];
      });
    },
  });
  const rules = known.get(rule) ?? { re: partRule('re'), im: partRule('im') };
  known.set(rule, rules);
  return rules;
}
