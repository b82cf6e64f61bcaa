import type { FunctionRule } from '../scalar.js';

/** B₂, B₄, … */
const BERNOULLI = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6, -3617 / 510, 43867 / 798];
/** From here on the asymptotic series reach full precision. */
const LARGE = 12;
const TAYLOR_TERMS = 30;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** The nth derivative of cot, as a polynomial in cot. */
function cotDerivative(n: number, cot: number): number {
  let terms = [0, 1];
  for (let order = 0; order < n; order++) {
    const before = terms;
    terms = [...before, 0].map((_, k) => -(k + 1) * (before[k + 1] ?? 0) - (k - 1) * (before[k - 1] ?? 0));
  }
  return terms.reduceRight((total, term) => total * cot + term);
}

/** The (n + 1)th derivative of ln Γ. */
function polygamma(n: number, x: number): number {
  if (x <= 0) {
    const cot = 1 / Math.tan(Math.PI * (x - Math.round(x)));
    return (-1) ** n * polygamma(n, 1 - x) - Math.PI ** (n + 1) * cotDerivative(n, cot);
  }
  let [z, total] = [x, 0];
  for (; z < LARGE + 2 * n; z++) total += z ** -(n + 1);
  total += (n === 0 ? -Math.log(z) : z ** -n / n) + z ** -(n + 1) / 2;
  let term = ((n + 1) / 2) * z ** -(n + 2);
  BERNOULLI.forEach((bernoulli, k) => {
    total += bernoulli * term;
    term *= ((n + 2 * k + 2) * (n + 2 * k + 3)) / ((2 * k + 3) * (2 * k + 4) * z * z);
  });
  return (n % 2 === 0 ? -1 : 1) * factorial(n) * total;
}

/** Of ln Γ(2 + h) / h, which keeps the zeros at 1 and 2 exact. */
const AROUND_TWO = Array.from({ length: TAYLOR_TERMS }, (_, n) => polygamma(n, 2) / factorial(n + 1));
const nearTwo = (h: number): number => h * AROUND_TWO.reduceRight((total, term) => total * h + term);

function logGamma(x: number): number {
  if (Math.abs(x) === Infinity || x === 0) return Infinity;
  if (x < 0)
    return Math.log(Math.PI) - Math.log(Math.abs(Math.sin(Math.PI * (x - Math.round(x))))) - logGamma(1 - x);
  if (x < 0.5) return nearTwo(x) - Math.log1p(x) - Math.log(x);
  if (x < 1.5) return nearTwo(x - 1) - Math.log(x);
  if (x < LARGE) {
    let [z, product] = [x, 1];
    while (z > 2.5) product *= --z;
    return nearTwo(z - 2) + Math.log(product);
  }
  const series = BERNOULLI.reduceRight((total, b, k) => total / (x * x) + b / ((2 * k + 1) * (2 * k + 2)), 0);
  return (x - 0.5) * (Math.log(x) - 1) + (Math.log(2 * Math.PI) - 1) / 2 + series / x;
}

const polygammaRules: FunctionRule[] = [];

const polygammaRule = (n: number): FunctionRule =>
  (polygammaRules[n] ??= {
    name: n === 0 ? 'digamma' : `polygamma${n}`,
    value: (x) => polygamma(n, x),
    slopes: (S, args) => [S.call(polygammaRule(n + 1), args)],
  });

export const LGAMMA: FunctionRule = {
  name: 'lgamma',
  realOnly: 'lgamma',
  value: logGamma,
  slopes: (S, args) => [S.call(polygammaRule(0), args)],
};
