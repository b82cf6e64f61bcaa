import { complex, real } from 'ductwave/algebra';
import { add, div, mul, narrow, ONE, size, sub, wide, type Wide, ZERO } from './wide.js';

const C = complex(real);

/** Coefficients from the constant term up. */
export type Polynomial = readonly Wide[];

export const evaluate = (polynomial: Polynomial, x: Wide): Wide =>
  polynomial.reduceRight((sum, coefficient) => add(mul(sum, x), coefficient));

export const derivative = (polynomial: Polynomial): Wide[] =>
  polynomial.slice(1).map((coefficient, i) => mul(coefficient, wide(i + 1)));

/** The coefficient of xⁿ in the product. */
export const productTerm = (a: Polynomial, b: Polynomial, n: number): Wide =>
  a.reduce((sum, term, i) => (i <= n && n - i < b.length ? add(sum, mul(term, b[n - i])) : sum), ZERO);

/** The power series of exp(series), for a series with no constant term. */
export function exponential(series: Polynomial): Wide[] {
  const slope = derivative(series);
  const terms = [ONE];
  for (let n = 1; n < series.length; n++) terms.push(div(productTerm(terms, slope, n - 1), wide(n)));
  return terms;
}

const MAX_ROOT_ROUNDS = 200;

/** All roots at once, by Aberth's iteration. */
export function roots(polynomial: Polynomial): Wide[] {
  const slope = derivative(polynomial);
  const degree = slope.length;
  const radius = (size(polynomial[0]) / size(polynomial[degree])) ** (1 / degree);
  const found = slope.map((_, i) => {
    const angleRad = (2 * Math.PI * i) / degree + 0.4;
    return wide(radius * Math.cos(angleRad), radius * Math.sin(angleRad));
  });
  // Convergence is cubic, so a round that moves no root by 1e-9 leaves them good to well past 16 digits.
  for (let round = 0, moved = 1; round < MAX_ROOT_ROUNDS && moved > 1e-9; round++) {
    moved = 0;
    found.forEach((root, i) => {
      const newton = C.div(narrow(evaluate(polynomial, root)), narrow(evaluate(slope, root)));
      const repulsion = found.reduce(
        (sum, other, j) => (j === i ? sum : C.add(sum, C.div(1, C.sub(narrow(root), narrow(other))))),
        C.zero,
      );
      const { re, im } = C.div(newton, C.sub(1, C.mul(newton, repulsion)));
      found[i] = sub(root, wide(re, im));
      moved = Math.max(moved, Math.hypot(re, im) / size(root));
    });
  }
  return found;
}

/** The denominator, with constant term 1, of the series' Padé approximant of the given degrees. */
export function padeDenominator(series: Polynomial, [above, below]: readonly [number, number]): Wide[] {
  const term = (n: number): Wide => (n < 0 ? ZERO : series[n]);
  const rows = Array.from({ length: below }, (_, i) => [
    ...Array.from({ length: below }, (_, j) => term(above + i - j)),
    sub(ZERO, term(above + i + 1)),
  ]);
  for (let column = 0; column < below; column++) {
    let best = column;
    for (let row = column + 1; row < below; row++)
      if (size(rows[row][column]) > size(rows[best][column])) best = row;
    [rows[column], rows[best]] = [rows[best], rows[column]];
    for (let row = column + 1; row < below; row++) {
      const ratio = div(rows[row][column], rows[column][column]);
      rows[row] = rows[row].map((entry, j) => (j > column ? sub(entry, mul(ratio, rows[column][j])) : ZERO));
    }
  }
  const solution = rows.reduceRight<Wide[]>((later, row, i) => {
    const rest = later.reduce((sum, value, j) => sub(sum, mul(row[i + 1 + j], value)), row[below]);
    return [div(rest, row[i]), ...later];
  }, []);
  return [ONE, ...solution];
}
