// Modified Bessel functions of the first kind. Each order's slope is the mean of its neighbours.
import type { FunctionRule } from '../scalar.js';

const NEGLIGIBLE = 1e-17;

/** e^(−x) Iₙ(x) for x ≥ 0. */
function scaled(n: number, x: number): number {
  let [total, term] = [1, 1];
  if (x < Math.min(700, 25 + n * n)) {
    for (let k = 1; term > NEGLIGIBLE * total; k++) total += term *= (x * x) / (4 * k * (k + n));
    for (let k = 1; k <= n; k++) total *= x / (2 * k);
    return total * Math.exp(-x);
  }
  for (let k = 1; Math.abs(term) > NEGLIGIBLE; k++)
    total += term *= ((2 * k - 1) ** 2 - 4 * n * n) / (8 * k * x);
  return total / Math.sqrt(2 * Math.PI * x);
}

const rules = new Map<string, FunctionRule>();

/** Iₙ(x), or e^(−|x|) Iₙ(x), whose slopes at 0 are those from the right. */
export function besselRule(n: number, isScaled: boolean): FunctionRule {
  const name = `besselI${n}${isScaled ? 'e' : ''}`;
  const rule = rules.get(name) ?? {
    name,
    realOnly: name,
    value: (x) => {
      const value = (x < 0 ? (-1) ** n : 1) * scaled(n, Math.abs(x));
      // In two halves, since e^x overflows before Iₙ does.
      const half = isScaled ? 1 : Math.exp(Math.abs(x) / 2);
      return half === Infinity ? Math.sign(x) ** n * Infinity : value * half * half;
    },
    slopes: (S, [x], y) => {
      const [below, above] = [Math.abs(n - 1), n + 1].map((order) =>
        S.call(besselRule(order, isScaled), [x]),
      );
      const mean = S.mul(0.5, S.add(below, above));
      return [isScaled ? S.sub(mean, S.ifLess(x, 0, S.neg(y), y)) : mean];
    },
  };
  rules.set(name, rule);
  return rule;
}
